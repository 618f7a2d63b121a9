//! Holds a zlib decoder to the golden vectors. Put your own in `decode`, and run `cargo test`.
use serde_json::Value;
use sha2::{Digest, Sha256};

/// The data, or `None` for an invalid stream.
fn decode(stream: &[u8]) -> Option<Vec<u8>> {
    miniz_oxide::inflate::decompress_to_vec_zlib(stream).ok()
}

#[test]
fn golden() {
    let text = std::fs::read("../../../corpus/golden/zlib.json").unwrap();
    let golden: Value = serde_json::from_slice(&text).unwrap();
    let mut failures: Vec<String> = Vec::new();
    for vector in golden["vectors"].as_array().unwrap() {
        // This decoder takes no dictionary, and is lenient at "should". A strict one skips only "may".
        if vector["level"] != "must" || !vector["dictionary"].is_null() {
            continue;
        }
        let stream = base64::decode(vector["stream"].as_str().unwrap()).unwrap();
        let digest = decode(&stream).map(|data| format!("{:x}", Sha256::digest(data)));
        if digest.as_deref() != vector["output_sha256"].as_str() {
            failures.push(format!("{}: {}", vector["id"], vector["description"]));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
