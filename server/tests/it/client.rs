//! A small editor: it speaks the protocol to `clextol lsp` in plain JSON.

use std::{
    collections::HashMap,
    fs,
    io::{BufRead, BufReader, Read, Write},
    process::{Child, ChildStdout, Stdio},
    sync::mpsc::{self, Receiver},
    thread,
    time::Duration,
};

use serde_json::{Value, json};
use tower_lsp::lsp_types::Url;

use crate::plant::Plant;

/// Only a server that hangs takes so long.
pub(crate) const HANG: Duration = Duration::from_secs(120);

pub(crate) struct Client<'a> {
    plant: &'a Plant,
    pub(crate) process: Child,
    inbox: Receiver<Value>,
    /// What has come from the server and has not been asked for yet.
    pub(crate) unread: Vec<Value>,
    versions: HashMap<String, i32>,
    last_id: u64,
    pub(crate) capabilities: Value,
}

impl<'a> Client<'a> {
    /// An editor with the plant as its folder, which watches files and can do nothing else beyond the minimum.
    pub(crate) fn new(plant: &'a Plant) -> Self {
        Self::with(plant, json!({}))
    }

    /// Each member of `params` replaces that of [`Client::new`]'s `initialize`.
    pub(crate) fn with(plant: &'a Plant, params: Value) -> Self {
        let mut command = plant.command("");
        let mut process =
            command.args(["lsp", "--stdio"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let inbox = read_in_background(process.stdout.take().unwrap());
        let (unread, versions, last_id, capabilities) = Default::default();
        let mut client = Self { plant, process, inbox, unread, versions, last_id, capabilities };
        let mut all = json!({
            "rootUri": client.uri(""),
            "capabilities": { "workspace": { "didChangeWatchedFiles": { "dynamicRegistration": true } } },
        });
        all.as_object_mut().unwrap().extend(params.as_object().unwrap().clone());
        client.capabilities = client.request("initialize", all)["capabilities"].take();
        client.notify("initialized", json!({}));
        client
    }

    /// A `path` with a colon is a URI already.
    pub(crate) fn uri(&self, path: &str) -> String {
        if path.contains(':') { path.to_owned() } else { Url::from_file_path(self.plant.path(path)).unwrap().into() }
    }

    pub(crate) fn document(&self, path: &str) -> Value {
        json!({ "textDocument": { "uri": self.uri(path) } })
    }

    pub(crate) fn place(&self, path: &str, (line, character): (u32, u32)) -> Value {
        json!({ "textDocument": { "uri": self.uri(path) }, "position": { "line": line, "character": character } })
    }

    pub(crate) fn send(&mut self, body: &str) {
        let message = format!("Content-Length: {}\r\n\r\n{body}", body.len());
        self.process.stdin.as_mut().unwrap().write_all(message.as_bytes()).unwrap();
    }

    pub(crate) fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    /// Gives the request's id.
    pub(crate) fn ask(&mut self, method: &str, params: Value) -> u64 {
        self.last_id += 1;
        self.send(&json!({ "jsonrpc": "2.0", "id": self.last_id, "method": method, "params": params }).to_string());
        self.last_id
    }

    pub(crate) fn response(&mut self, id: u64) -> Value {
        self.next(|message| message["id"] == id && message["method"].is_null())
    }

    pub(crate) fn request(&mut self, method: &str, params: Value) -> Value {
        let id = self.ask(method, params);
        let mut response = self.response(id);
        assert!(response["error"].is_null(), "{method}: {response}");
        response["result"].take()
    }

    /// Takes the first message that is `wanted`, and waits for one if need be. The server's requests all get null.
    pub(crate) fn next(&mut self, wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(index) = self.unread.iter().position(&wanted) {
                return self.unread.remove(index);
            }
            let message = self.inbox.recv_timeout(HANG).unwrap_or_else(|cause| panic!("{cause}: {:#?}", self.unread));
            if message["method"].is_string() && !message["id"].is_null() {
                self.send(&json!({ "jsonrpc": "2.0", "id": message["id"], "result": null }).to_string());
            }
            self.unread.push(message);
        }
    }

    pub(crate) fn open(&mut self, path: &str) {
        self.open_as(path, "plaintext", &fs::read_to_string(self.plant.path(path)).unwrap());
    }

    pub(crate) fn open_as(&mut self, path: &str, language: &str, text: &str) {
        self.versions.insert(path.to_owned(), 1);
        let document = json!({ "uri": self.uri(path), "languageId": language, "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    pub(crate) fn edit(&mut self, path: &str, start: (u32, u32), end: (u32, u32), text: &str) {
        self.change(path, json!([{ "range": range(start, end), "text": text }]));
    }

    pub(crate) fn change(&mut self, path: &str, changes: Value) {
        let version = *self.versions.entry(path.to_owned()).and_modify(|version| *version += 1).or_default();
        let document = json!({ "uri": self.uri(path), "version": version });
        self.notify("textDocument/didChange", json!({ "textDocument": document, "contentChanges": changes }));
    }

    /// The next diagnostics that are pushed for the document's newest version, as [`faults`] gives them.
    pub(crate) fn pushed(&mut self, path: &str) -> Vec<String> {
        let (uri, version) = (self.uri(path), self.versions[path]);
        let message = self.next(|message| message["params"]["uri"] == uri && message["params"]["version"] == version);
        faults(&message["params"]["diagnostics"])
    }
}

impl Drop for Client<'_> {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

pub(crate) fn range(start: (u32, u32), end: (u32, u32)) -> Value {
    json!({ "start": { "line": start.0, "character": start.1 }, "end": { "line": end.0, "character": end.1 } })
}

/// The errors and warnings among `diagnostics`, as `line:character code`.
pub(crate) fn faults(diagnostics: &Value) -> Vec<String> {
    let serious = diagnostics.as_array().unwrap().iter().filter(|found| found["severity"].as_u64() <= Some(2));
    let described = serious.map(|found| {
        let start = &found["range"]["start"];
        format!("{}:{} {}", start["line"], start["character"], found["code"].as_str().unwrap())
    });
    described.collect()
}

pub(crate) fn read_in_background(stdout: ChildStdout) -> Receiver<Value> {
    let (sender, inbox) = mpsc::channel();
    let mut stdout = BufReader::new(stdout);
    let mut read_one = move || {
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            stdout.read_line(&mut header).ok().filter(|&read| read > 0)?;
        }
        let mut body = vec![0; header.trim().strip_prefix("Content-Length: ")?.parse().ok()?];
        stdout.read_exact(&mut body).ok()?;
        sender.send(serde_json::from_slice(&body).ok()?).ok()
    };
    thread::spawn(move || while read_one().is_some() {});
    inbox
}
