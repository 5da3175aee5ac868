//! JSON-RPC on standard input and output.
//!
//! tower-lsp's own loop ends at the first malformed message or panic, outlives `exit`, and lets handlers start out of
//! order. This one runs each handler up to its first `.await` before it takes the next message.

use std::{io, panic::AssertUnwindSafe, process::ExitCode, sync::Arc, thread};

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
use crate::framing::{json_of, next_body, send_body};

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

fn parse(body: &[u8]) -> Incoming {
    let Ok(mut message) = json_of(body) else {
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
