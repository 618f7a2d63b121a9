//! The calls that a request asks for: `in=`, `out=`, `pause=`, `flush=` and `steps=`.

use std::cell::Cell;
use std::io::{self, BufRead, Read};

use crate::protocol::{number, Failure, Request, Success};

/// The sizes that `in=` or `out=` lists. The last one repeats.
fn sizes(request: &Request, key: &str, otherwise: usize) -> Box<dyn FnMut() -> usize> {
    let listed: Vec<usize> = request.list(key).into_iter().map(number).collect();
    let last = listed.last().copied().unwrap_or(otherwise);
    let mut left = listed.into_iter();
    Box::new(move || left.next().unwrap_or(last))
}

#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    Write,
    Pause,
    Sync,
    Full,
    Finish,
}

/// Each call with its input, which only `Write` and `Finish` may have. The last one is `Finish`.
pub fn calls(request: &Request) -> Vec<(Order, &[u8])> {
    let steps = match (request.list("pause").pop(), request.list("flush").pop()) {
        (Some(place), _) => vec![place, "pause"],
        (_, Some(place)) => vec![place, "sync"],
        _ => request.list("steps"),
    };
    let mut next_size = sizes(request, "in", usize::MAX);
    let mut calls = Vec::new();
    let mut rest = &request.body[..];
    for step in steps.into_iter().chain(["rest"]) {
        let (mut count, last_order) = match step {
            "pause" => (0, Order::Pause),
            "sync" => (0, Order::Sync),
            "full" => (0, Order::Full),
            "finish" if rest.is_empty() => continue,
            "finish" => (rest.len(), Order::Write),
            "rest" => (rest.len(), Order::Finish),
            count => (number(count).min(rest.len()), Order::Write),
        };
        loop {
            let size = if count == 0 { 0 } else { next_size() };
            let chunk;
            (chunk, rest) = rest.split_at(size.min(count));
            count -= chunk.len();
            calls.push((if count == 0 { last_order } else { Order::Write }, chunk));
            if count == 0 {
                break;
            }
        }
    }
    calls
}

/// Gives a library its room for output, and collects what it writes there.
pub struct Output {
    pub bytes: Vec<u8>,
    marks: Vec<String>,
    marks_key: &'static str,
    limit: usize,
    next_room: Box<dyn FnMut() -> usize>,
    buffer: Vec<u8>,
}

impl Output {
    pub fn new(request: &Request) -> Self {
        Output {
            bytes: Vec::new(),
            marks: Vec::new(),
            marks_key: match (request.has("pause"), request.has("flush")) {
                (true, _) => "paused",
                (_, true) => "flushed",
                _ => "marks",
            },
            limit: request.number("limit").unwrap_or(0),
            next_room: sizes(request, "out", 1 << 16),
            buffer: Vec::new(),
        }
    }

    /// Makes one call, with no room or with at least `least` bytes. Tells whether any was left.
    pub fn call(
        &mut self,
        least: usize,
        write: impl FnOnce(&mut [u8]) -> Result<usize, Failure>,
    ) -> Result<bool, Failure> {
        let room = match (self.next_room)() {
            0 => 0,
            room => room.max(least),
        };
        self.buffer.resize(self.buffer.len().max(room), 0);
        let count = write(&mut self.buffer[..room])?;
        self.bytes.extend(&self.buffer[..count]);
        if self.bytes.len() > self.limit {
            return Err(Failure::Full);
        }
        Ok(count < room)
    }

    /// Notes the output's size at a flush or at the pause.
    pub fn mark(&mut self, size: usize) {
        self.marks.push(size.to_string());
    }

    pub fn success(self, mut words: String) -> Success {
        if !self.marks.is_empty() {
            words += &format!(" {}={}", self.marks_key, self.marks.join(","));
        }
        let output = self.bytes;
        Success { output, words }
    }
}

/// The input, for a decoder that reads it by itself. An empty chunk would mean the end to such a
/// decoder, so none is given.
pub struct Source<'a> {
    calls: std::vec::IntoIter<(Order, &'a [u8])>,
    chunk: &'a [u8],
    pub consumed: usize,
    /// Set when the decoder asks for the byte after the pause.
    passed_pause: &'a Cell<bool>,
}

impl<'a> Source<'a> {
    pub fn new(request: &'a Request, passed_pause: &'a Cell<bool>) -> Self {
        Source {
            calls: calls(request).into_iter(),
            chunk: &[],
            consumed: 0,
            passed_pause,
        }
    }
}

impl BufRead for Source<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.chunk.is_empty() {
            match self.calls.next() {
                Some((Order::Pause, _)) => self.passed_pause.set(true),
                Some((_, chunk)) => self.chunk = chunk,
                None => break,
            }
        }
        Ok(self.chunk)
    }

    fn consume(&mut self, count: usize) {
        self.chunk = &self.chunk[count..];
        self.consumed += count;
    }
}

impl Read for Source<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if buffer.is_empty() {
            return Ok(0);
        }
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}
