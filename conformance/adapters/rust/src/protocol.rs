//! The adapter's side of the protocol in docs/adapters.md. It names no library.

use std::collections::HashMap;
use std::io::{self, Read, Write};

pub struct Request {
    pub verb: String,
    pub fields: HashMap<String, String>,
    /// It starts with the preset dictionary, if the adapter declares `dictionary`.
    pub body: Vec<u8>,
}

impl Request {
    pub fn has(&self, key: &str) -> bool {
        self.fields.contains_key(key)
    }

    pub fn number(&self, key: &str) -> Option<usize> {
        self.fields.get(key).map(|value| number(value))
    }

    /// The entries of `KEY=A,B,...`, or none if the key is absent.
    pub fn list(&self, key: &str) -> Vec<&str> {
        let value = self.fields.get(key);
        value.map_or(Vec::new(), |value| value.split(',').collect())
    }
}

pub fn number(digits: &str) -> usize {
    digits.parse().expect("a request has a malformed number")
}

/// The output, and the words that follow `ok`, each with a space before it.
pub struct Success {
    pub output: Vec<u8>,
    pub words: String,
}

pub enum Failure {
    Reject(String),
    /// The library found no fault in the data, and only wants more input.
    Unfinished,
    /// The output would pass the limit.
    Full,
}

pub type Reply = Result<Success, Failure>;

fn read_field() -> io::Result<Vec<u8>> {
    let mut size = [0; 4];
    io::stdin().read_exact(&mut size)?;
    let mut field = vec![0; u32::from_be_bytes(size) as usize];
    io::stdin().read_exact(&mut field)?;
    Ok(field)
}

/// Returns `None` once standard input has ended.
pub fn read_request() -> Option<Request> {
    let header = String::from_utf8(read_field().ok()?).ok()?;
    let mut words = header.split(' ');
    Some(Request {
        verb: words.next()?.to_owned(),
        fields: words
            .filter_map(|word| word.split_once('='))
            .map(|(key, value)| (key.to_owned(), value.to_owned()))
            .collect(),
        body: read_field().ok()?,
    })
}

pub fn write_message(header: &str, body: &[u8]) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    for field in [header.as_bytes(), body] {
        stdout.write_all(&(field.len() as u32).to_be_bytes())?;
        stdout.write_all(field)?;
    }
    stdout.flush()
}

/// Answers requests until standard input ends. A panic ends the adapter, and counts as a crash.
pub fn serve(mut answer: impl FnMut(&Request) -> Reply) -> io::Result<()> {
    while let Some(request) = read_request() {
        let (header, body) = match answer(&request) {
            Ok(Success { output, words }) => (format!("ok{words}"), output),
            Err(Failure::Reject(reason)) => ("reject".into(), reason.into()),
            Err(Failure::Unfinished) => (
                "reject unfinished=1".into(),
                "the stream has not ended".into(),
            ),
            Err(Failure::Full) => ("full".into(), Vec::new()),
        };
        write_message(&format!("{header} id={}", request.fields["id"]), &body)?;
    }
    Ok(())
}
