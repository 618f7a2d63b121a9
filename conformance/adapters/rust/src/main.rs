//! The adapter for flate2, on its default backend miniz_oxide. For another library, change all but
//! the two modules. An argument gives the name to report, since a crate cannot tell its version.
//!
//! Bare Deflate and zlib go through `Compress` and `Decompress`, which take buffers. Gzip goes
//! through a reader and a writer; the writer takes no output buffer, so `out=` has no effect on it.

mod protocol;
mod transfer;

use std::cell::Cell;
use std::io::{self, Read, Write};

use flate2::{bufread::GzDecoder, write::GzEncoder, GzHeader};
use flate2::{Compress, Compression, Decompress, FlushCompress, FlushDecompress, Status};

use protocol::{Failure, Reply, Request};
use transfer::{calls, Order, Output, Source};

/// A flush that fills its room has to be called again, and then writes up to ten bytes anew.
const FLUSH_ROOM: usize = 11;

fn reject(error: impl ToString) -> Failure {
    Failure::Reject(error.to_string())
}

fn level(request: &Request) -> Compression {
    Compression::new(request.number("level").unwrap_or(6) as u32)
}

fn inflate(request: &Request, decoder: &mut Decompress) -> Reply {
    let mut output = Output::new(request);
    let mut status = Status::Ok;
    for (order, mut chunk) in calls(request) {
        while status != Status::StreamEnd {
            let room_is_left = output.call(0, |room| {
                let (read, written) = (decoder.total_in(), decoder.total_out());
                let result = decoder.decompress(chunk, room, FlushDecompress::None);
                status = result.map_err(reject)?;
                chunk = &chunk[(decoder.total_in() - read) as usize..];
                Ok((decoder.total_out() - written) as usize)
            })?;
            // At the pause and at the end, it is called until it says that it can do no more.
            let is_drained = room_is_left && status == Status::BufError;
            if chunk.is_empty() && (order == Order::Write || is_drained) {
                break;
            }
        }
        if order == Order::Pause {
            output.mark(output.bytes.len());
        }
    }
    if status != Status::StreamEnd {
        return Err(Failure::Unfinished);
    }
    Ok(output.success(format!(" consumed={}", decoder.total_in())))
}

fn deflate(request: &Request, encoder: &mut Compress) -> Reply {
    let mut output = Output::new(request);
    for (order, mut chunk) in calls(request) {
        let (flush, least_room) = match order {
            Order::Sync => (FlushCompress::Sync, FLUSH_ROOM),
            Order::Full => (FlushCompress::Full, FLUSH_ROOM),
            Order::Finish => (FlushCompress::Finish, 0),
            Order::Write | Order::Pause => (FlushCompress::None, 0),
        };
        let mut is_complete = false;
        while !is_complete {
            let mut status = Status::Ok;
            let room_is_left = output.call(least_room, |room| {
                let (read, written) = (encoder.total_in(), encoder.total_out());
                status = encoder.compress(chunk, room, flush).map_err(reject)?;
                chunk = &chunk[(encoder.total_in() - read) as usize..];
                Ok((encoder.total_out() - written) as usize)
            })?;
            is_complete = match order {
                Order::Sync | Order::Full => room_is_left,
                Order::Finish => status == Status::StreamEnd,
                Order::Write | Order::Pause => chunk.is_empty(),
            };
        }
        if let Order::Sync | Order::Full = order {
            output.mark(output.bytes.len());
        }
    }
    Ok(output.success(String::new()))
}

/// flate2 finds the room for each field by itself, so they are cut here.
fn header_words(header: &GzHeader, room: usize) -> String {
    let mut words = format!(" mtime={}", header.mtime());
    let fields = [header.extra(), header.filename(), header.comment()];
    for (key, field) in ["extra", "name", "comment"].iter().zip(fields) {
        if let Some(field) = field {
            words += &format!(" {key}=");
            words.extend(field.iter().take(room).map(|byte| format!("{byte:02x}")));
        }
    }
    words
}

fn gunzip(request: &Request) -> Reply {
    let passed_pause = Cell::new(false);
    let mut source = Source::new(request, &passed_pause);
    let mut output = Output::new(request);
    let mut header_room = request.number("header-room");
    let mut words = String::new();
    let mut paused = 0;
    loop {
        let mut member = GzDecoder::new(&mut source);
        let mut has_ended = false;
        while !has_ended {
            output.call(0, |room| {
                let count = member.read(room).map_err(|error| match error.kind() {
                    io::ErrorKind::UnexpectedEof => Failure::Unfinished,
                    _ => reject(error),
                })?;
                has_ended = count == 0 && !room.is_empty();
                Ok(count)
            })?;
            if !passed_pause.get() {
                paused = output.bytes.len();
            }
        }
        if let (Some(room), Some(header)) = (header_room.take(), member.header()) {
            words = header_words(header, room);
        }
        if request.body.get(source.consumed) != Some(&0x1f) {
            let consumed = source.consumed;
            return Ok(output.success(format!("{words} consumed={consumed} paused={paused}")));
        }
    }
}

fn gzip(request: &Request) -> Reply {
    let mut output = Output::new(request);
    let mut encoder = GzEncoder::new(Vec::new(), level(request));
    for (order, chunk) in calls(request) {
        if order == Order::Sync {
            encoder.flush().map_err(reject)?;
            output.mark(encoder.get_ref().len());
        } else if !chunk.is_empty() {
            encoder.write_all(chunk).map_err(reject)?;
        } else if order == Order::Write {
            let _ = encoder.write(chunk).map_err(reject)?; // write_all would make no call.
        }
    }
    output.bytes = encoder.finish().map_err(reject)?;
    Ok(output.success(String::new()))
}

fn serve_buffers(is_zlib: bool) -> io::Result<()> {
    let mut decoder = Decompress::new(is_zlib);
    let mut encoder = Compress::new(Compression::default(), is_zlib);
    let mut last_level = Compression::default();
    protocol::serve(|request| {
        if request.verb == "decode" {
            if request.has("reuse") {
                decoder.reset(is_zlib);
            } else {
                decoder = Decompress::new(is_zlib);
            }
            return inflate(request, &mut decoder);
        }
        if request.has("reuse") && level(request) == last_level {
            encoder.reset();
        } else {
            last_level = level(request);
            encoder = Compress::new(last_level, is_zlib);
        }
        deflate(request, &mut encoder)
    })
}

fn main() -> io::Result<()> {
    let name = std::env::args().nth(1).unwrap_or_else(|| "flate2".into());
    let hello = protocol::read_request().ok_or(io::ErrorKind::UnexpectedEof)?;
    let greet = |more: &str| {
        let all = "decode encode input-chunks output-chunks chunk-lists consumed unfinished pause \
                   flush levels=0,1,2,3,4,5,6,7,8,9";
        protocol::write_message(&format!("ready {all} {more}"), name.as_bytes())
    };
    match hello.fields["codec"].as_str() {
        codec @ ("deflate" | "zlib") => {
            greet("reuse steps=sync,full,finish")?;
            serve_buffers(codec == "zlib")
        }
        "gzip" => {
            greet("header steps=sync,finish")?;
            protocol::serve(|request| match request.verb.as_str() {
                "decode" => gunzip(request),
                _ => gzip(request),
            })
        }
        codec => {
            protocol::write_message("unsupported", format!("{name} has no {codec}").as_bytes())
        }
    }
}
