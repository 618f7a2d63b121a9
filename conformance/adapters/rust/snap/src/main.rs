//! The adapter for snap: raw and framed Snappy. It is a crate of its own, so that the adapter for
//! flate2 builds without snap.

// Each adapter needs only a part of these two.
#[allow(dead_code)]
#[path = "../../src/protocol.rs"]
mod protocol;
#[allow(dead_code)]
#[path = "../../src/transfer.rs"]
mod transfer;

use std::cell::Cell;
use std::io::{self, Read, Write};

use snap::{raw, read::FrameDecoder, write::FrameEncoder};

use protocol::{Failure, Reply, Request, Success};
use transfer::{calls, Order, Output, Source};

fn reject(error: impl ToString) -> Failure {
    Failure::Reject(error.to_string())
}

fn whole(output: Vec<u8>) -> Success {
    let words = String::new();
    Success { output, words }
}

fn decode_raw(request: &Request) -> Reply {
    let size = raw::decompress_len(&request.body).map_err(reject)?;
    if size > request.number("limit").unwrap_or(0) {
        return Err(Failure::Full);
    }
    let mut output = vec![request.number("marker").unwrap_or(0) as u8; size];
    let written = raw::Decoder::new().decompress(&request.body, &mut output);
    output.truncate(written.map_err(reject)?);
    Ok(whole(output))
}

fn encode_raw(request: &Request) -> Reply {
    let output = raw::Encoder::new().compress_vec(&request.body);
    output.map(whole).map_err(reject)
}

fn decode_framed(request: &Request) -> Reply {
    let passed_pause = Cell::new(false);
    let mut decoder = FrameDecoder::new(Source::new(request, &passed_pause));
    let mut output = Output::new(request);
    let mut has_ended = false;
    while !has_ended {
        output.call(0, |room| {
            let count = decoder.read(room).map_err(reject)?;
            has_ended = count == 0;
            Ok(count)
        })?;
    }
    Ok(output.success(String::new()))
}

fn encode_framed(request: &Request) -> Reply {
    let mut output = Output::new(request);
    let mut encoder = FrameEncoder::new(Vec::new());
    for (order, chunk) in calls(request) {
        encoder.write_all(chunk).map_err(reject)?;
        if order == Order::Sync {
            encoder.flush().map_err(reject)?;
            output.mark(encoder.get_ref().len());
        }
    }
    output.bytes = encoder.into_inner().map_err(reject)?;
    Ok(output.success(String::new()))
}

fn main() -> io::Result<()> {
    type Coder = fn(&Request) -> Reply;
    let hello = protocol::read_request().ok_or(io::ErrorKind::UnexpectedEof)?;
    let (more, decode, encode): (&str, Coder, Coder) = match hello.fields["codec"].as_str() {
        "snappy" => ("marker", decode_raw, encode_raw),
        "snappy-framed" => ("input-chunks flush", decode_framed, encode_framed),
        codec => {
            let reason = format!("snap has no {codec}");
            return protocol::write_message("unsupported", reason.as_bytes());
        }
    };
    protocol::write_message(&format!("ready decode encode {more}"), b"snap")?;
    protocol::serve(|request| match request.verb.as_str() {
        "decode" => decode(request),
        _ => encode(request),
    })
}
