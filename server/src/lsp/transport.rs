//! JSON-RPC on standard input and output.
//!
//! tower-lsp's own loop ends at the first malformed message or panic, outlives `exit`, and lets handlers start out of
//! order. This one runs each handler up to its first `.await` before it takes the next message.

use std::{
    io::{self, BufRead, Read, Write},
    panic::AssertUnwindSafe,
    process::ExitCode,
    sync::Arc,
    thread,
};

use futures_util::{FutureExt, SinkExt, StreamExt, future::BoxFuture, stream::FuturesUnordered};
use serde::{Serialize, Serializer};
use serde_json::Value;
use tokio::sync::mpsc;
use tower_lsp::{
    ClientSocket, LspService,
    jsonrpc::{Error, Id, Request, Response},
};
use tower_service::Service;

use super::server::Server;

enum Incoming {
    Call(Request),
    Reply(Response),
    Malformed(Id, Error),
}

/// A large result, as the text that is to be sent. tower-lsp makes a [`Value`] of each result, at 25 times its size.
#[derive(Clone)]
pub(super) struct Written(Arc<String>);

const WRITTEN: &str = "$written";

impl Serialize for Written {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map([(WRITTEN, self.0.as_str())])
    }
}

impl Written {
    pub(super) fn of(result: &impl Serialize) -> Self {
        Self(serde_json::to_string(result).expect("a result has no map with keys that are not strings").into())
    }
}

/// Serves until the editor says `exit` or leaves. The status is a failure unless it has said `shutdown` first.
pub(super) async fn serve(mut service: LspService<Server>, socket: ClientSocket) -> ExitCode {
    let mut inbox = read_in_background();
    let (mut own_calls, mut replies) = socket.split();
    let mut running = FuturesUnordered::new();
    let mut status = ExitCode::FAILURE;
    loop {
        let sent = tokio::select! {
            biased;
            Some(response) = running.next() => respond(response),
            Some(call) = own_calls.next() => send(&call),
            incoming = inbox.recv() => match incoming {
                None => return status,
                Some(Incoming::Call(call)) if call.method() == "exit" => return status,
                Some(Incoming::Call(call)) => {
                    if call.method() == "shutdown" {
                        status = ExitCode::SUCCESS;
                    }
                    let mut handler = start(&mut service, call);
                    (&mut handler).now_or_never().map(respond).unwrap_or_else(|| {
                        running.push(handler);
                        Ok(())
                    })
                }
                Some(Incoming::Reply(reply)) => replies.send(reply).await.map_err(io::Error::other),
                Some(Incoming::Malformed(id, error)) => send(&Response::from_error(id, error)),
            },
        };
        if sent.is_err() {
            return status;
        }
    }
}

fn start(service: &mut LspService<Server>, call: Request) -> BoxFuture<'static, Option<Response>> {
    let id = call.id().cloned();
    let handled = AssertUnwindSafe(service.call(call)).catch_unwind();
    let failure = move || id.map(|id| Response::from_error(id, Error::internal_error()));
    handled.map(|outcome| outcome.ok().and_then(Result::ok).unwrap_or_else(failure)).boxed()
}

fn respond(response: Option<Response>) -> io::Result<()> {
    let Some(response) = response else { return Ok(()) };
    match response.result().and_then(|result| result.get(WRITTEN)?.as_str()) {
        Some(json) => {
            let head = format!(r#"{{"jsonrpc":"2.0","id":{},"result":"#, serde_json::to_string(response.id())?);
            send_body(&[&head, json, "}"])
        }
        None => send(&response),
    }
}

fn send(message: &impl Serialize) -> io::Result<()> {
    send_body(&[&serde_json::to_string(message)?])
}

fn send_body(parts: &[&str]) -> io::Result<()> {
    let length: usize = parts.iter().map(|part| part.len()).sum();
    let mut stdout = io::stdout().lock();
    stdout.write_all(format!("Content-Length: {length}\r\n\r\n").as_bytes())?;
    parts.iter().try_for_each(|part| stdout.write_all(part.as_bytes()))?;
    stdout.flush()
}

/// The queue has no bound, so that an editor which writes without reading cannot block us both.
fn read_in_background() -> mpsc::UnboundedReceiver<Incoming> {
    let (sender, inbox) = mpsc::unbounded_channel();
    thread::spawn(move || {
        let mut stdin = io::stdin().lock();
        while let Some(body) = next_body(&mut stdin)
            && sender.send(parse(&body)).is_ok()
        {}
    });
    inbox
}

/// Gives nothing at the end of the input. What stands before a header is skipped.
fn next_body(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, value)) = line.rsplit_once("content-length:") {
            length = value.trim().parse().ok();
        } else if let Some(length) = length.filter(|_| line.trim().is_empty()) {
            let mut body = Vec::new();
            input.take(length).read_to_end(&mut body).ok()?;
            return Some(body);
        }
    }
}

fn parse(body: &[u8]) -> Incoming {
    let mended = |_| serde_json::from_str(&without_lone_surrogates(&String::from_utf8_lossy(body)));
    let Ok(mut message) = serde_json::from_slice::<Value>(body).or_else(mended) else {
        return Incoming::Malformed(Id::Null, Error::parse_error());
    };
    let id = message.get("id").and_then(|id| serde_json::from_value(id.clone()).ok()).unwrap_or(Id::Null);
    let incoming = if message.get("method").is_some() {
        adapt(&mut message);
        serde_json::from_value(message).map(Incoming::Call)
    } else {
        serde_json::from_value(message).map(Incoming::Reply)
    };
    incoming.unwrap_or(Incoming::Malformed(id, Error::invalid_request()))
}

/// Rewrites what editors rightly send and tower-lsp would refuse or lose.
fn adapt(call: &mut Value) {
    if call["method"] == "shutdown" {
        call.as_object_mut().map(|call| call.remove("params"));
    } else if call["method"] == "initialize"
        && let Some(params) = call.get_mut("params")
    {
        super::leniency::adapt_initialize(params);
    }
}

/// A buffer can hold half of a UTF-16 pair, which a Rust string cannot. U+FFFD is just as wide.
fn without_lone_surrogates(json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let mut mended = String::new();
    let mut rest = json;
    while let Some(backslash) = rest.find('\\') {
        mended += &rest[..backslash];
        rest = &rest[backslash..];
        let (escape, length) = match (unit(rest), rest.get(6..).and_then(unit)) {
            (Some(0xD800..0xDC00), Some(0xDC00..0xE000)) => (&rest[..12], 12),
            (Some(0xD800..0xE000), _) => ("\\uFFFD", 6),
            _ if rest.starts_with("\\\\") => ("\\\\", 2),
            _ => ("\\", 1),
        };
        mended += escape;
        rest = &rest[length..];
    }
    mended + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_lone_surrogate_is_replaced() {
        assert_eq!(without_lone_surrogates(r"\ud83d\ude00 \ud83d \\ude00 \n"), r"\ud83d\ude00 \uFFFD \\ude00 \n");
    }

    #[test]
    fn reading_goes_on_after_what_is_no_message() {
        let mut input = b"noise\r\n\r\nmore noiseContent-Length: 2\r\nContent-Type: any\r\n\r\n{}".as_slice();
        assert_eq!(next_body(&mut input), Some(b"{}".to_vec()));
        assert_eq!(next_body(&mut input), None);
    }
}
