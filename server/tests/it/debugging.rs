//! `clextol dap` with a client that goes wrong. A sound client drives it in `editors/vscode/test/adapter`.

use std::{
    io::Write,
    process::{Child, Stdio},
    sync::mpsc::{Receiver, RecvTimeoutError},
};

use serde_json::{Value, json};

use crate::{
    client::{HANG, read_in_background},
    plant::Plant,
};

const FILES: [(&str, &str); 4] = [
    ("SPIN.CL", "BLOCK spin (POINT A1; AT GENERAL)\n  EXTERNAL N1\n  SET N1.PV = N1.PV + 1\nEND spin\n"),
    (
        "spin.scenario",
        "load SPIN.CL\nscenario \"spins\"\n  set N1.PV = 0\n  wait 3000 d\nscenario \"slips\"\n  wiat 1 s\n",
    ),
    ("empty.scenario", ""),
    ("notes.txt", "No program.\n"),
];

struct Adapter {
    process: Child,
    inbox: Receiver<Value>,
}

impl Adapter {
    fn new(plant: &Plant) -> Self {
        let mut process = plant.command("").arg("dap").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        Self { inbox: read_in_background(process.stdout.take().unwrap()), process }
    }

    fn write(&mut self, body: &str) {
        write!(self.process.stdin.as_mut().unwrap(), "Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
    }

    fn next(&self, key: &str, value: &str) -> Value {
        std::iter::repeat_with(|| self.inbox.recv_timeout(HANG).unwrap()).find(|message| message[key] == value).unwrap()
    }

    fn ask(&mut self, command: &str, arguments: Value) -> Value {
        self.write(&json!({ "seq": 1, "type": "request", "command": command, "arguments": arguments }).to_string());
        self.next("type", "response")
    }

    #[track_caller]
    fn takes(&mut self, command: &str, arguments: Value) -> Value {
        let response = self.ask(command, arguments);
        assert_eq!(response["success"], true, "{response}");
        response["body"].clone()
    }

    #[track_caller]
    fn refuses(&mut self, command: &str, arguments: Value, reason: &str) {
        let response = self.ask(command, arguments);
        assert!(response["message"].as_str().is_some_and(|message| message.contains(reason)), "{response}");
    }

    fn exits_cleanly(mut self) {
        let end = std::iter::repeat_with(|| self.inbox.recv_timeout(HANG)).find_map(Result::err);
        assert_eq!(end, Some(RecvTimeoutError::Disconnected));
        assert!(self.process.wait().unwrap().success());
    }
}

impl Drop for Adapter {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

#[test]
fn what_is_no_request_is_named_and_passed_over() {
    let plant = Plant::new(&FILES);
    let mut adapter = Adapter::new(&plant);
    for (body, reason) in [("{", "no JSON"), ("", "no JSON"), ("[1]", "no `seq`"), (&"[".repeat(100_000), "no JSON")] {
        adapter.write(body);
        assert!(adapter.next("event", "output")["body"]["output"].as_str().unwrap().contains(reason));
    }
    adapter.write(r#"{"seq": 7}"#);
    assert_eq!(adapter.next("type", "response")["message"], "a request needs a `command`");
    adapter.refuses("disassemble", json!({}), "knows no request `disassemble`");
    adapter.refuses("initialize", json!({ "linesStartAt1": "yes" }), "arguments are wrong");
    adapter.takes("initialize", json!([]));
    adapter.takes("disconnect", Value::Null);
    adapter.exits_cleanly();
}

#[test]
fn a_launch_that_cannot_run_says_why_and_another_may_follow() {
    let plant = Plant::new(&FILES);
    let mut adapter = Adapter::new(&plant);
    for (arguments, reason) in [
        (json!({}), "needs the path"),
        (json!({ "program": "GONE.CL" }), "cannot open"),
        (json!({ "program": "notes.txt" }), "no file of CL or EXTOL"),
        (json!({ "program": "." }), "no file of CL or EXTOL"),
        (json!({ "program": "SPIN.CL", "point": "B2" }), "written for A1"),
        (json!({ "scenario": "SPIN.CL" }), "launch it as a `program`"),
        (json!({ "scenario": "empty.scenario" }), "no line begins a scenario"),
        (json!({ "scenario": "spin.scenario", "name": "spin" }), "out of \"spins\", \"slips\""),
        (json!({ "scenario": "spin.scenario", "name": "slips" }), "spin.scenario:6: "),
    ] {
        adapter.refuses("launch", arguments, reason);
    }
    adapter.takes("launch", json!({ "scenario": "spin.scenario" }));
    adapter.refuses("launch", json!({ "scenario": "spin.scenario" }), "launched already");
}

#[test]
fn requests_in_the_wrong_order_are_refused_or_kept_for_later() {
    let plant = Plant::new(&FILES);
    let mut adapter = Adapter::new(&plant);
    for command in ["continue", "stepBack", "pause", "restart", "clextol/scenario"] {
        adapter.refuses(command, json!({ "threadId": 1 }), "nothing has been launched");
    }
    let lines = json!([{ "line": 3 }, { "line": i64::MAX }]);
    let early =
        adapter.takes("setBreakpoints", json!({ "source": { "path": plant.path("SPIN.CL") }, "breakpoints": lines }));
    assert_eq!(early["breakpoints"][0]["verified"], false);
    adapter.takes("configurationDone", Value::Null);
    adapter.takes("launch", json!({ "scenario": "spin.scenario" }));
    assert_eq!(
        [(); 2].map(|()| adapter.next("event", "breakpoint")["body"]["breakpoint"]["verified"] == true),
        [true, false]
    );
    assert_eq!(adapter.next("event", "stopped")["body"]["reason"], "breakpoint");

    for number in [i64::MIN, -1, 0, 99, i64::MAX] {
        adapter.refuses("next", json!({ "threadId": number }), "no thread");
        adapter.refuses("scopes", json!({ "frameId": number }), "no frame");
        adapter.refuses("variables", json!({ "variablesReference": number }), "no frame or variable");
        adapter.takes("stackTrace", json!({ "threadId": 2, "startFrame": number, "levels": number }));
        adapter.takes("completions", json!({ "text": "set é😀", "column": number }));
    }
    let frame = adapter.takes("stackTrace", json!({ "threadId": 2 }))["stackFrames"][0]["id"].clone();
    adapter.takes("continue", Value::Null);
    adapter.next("event", "stopped");
    adapter.refuses("scopes", json!({ "frameId": frame }), "where the run stands now");
    adapter.refuses("exceptionInfo", json!({ "threadId": 2 }), "nothing has failed");
    adapter.takes("terminate", Value::Null);
    adapter.next("event", "terminated");
    adapter.refuses("evaluate", json!({ "expression": "1" }), "the run has ended");
}

#[test]
fn a_client_may_go_away_in_the_middle_of_a_run_or_a_message() {
    let plant = Plant::new(&FILES);
    let mut adapter = Adapter::new(&plant);
    adapter.takes("launch", json!({ "scenario": "spin.scenario" }));
    adapter.refuses("continue", Value::Null, "has not begun");
    adapter.takes("configurationDone", Value::Null);
    adapter.refuses("stepBack", Value::Null, "pause it first");
    write!(adapter.process.stdin.take().unwrap(), "Content-Length: 99999999999\r\n\r\n{{").unwrap();
    adapter.exits_cleanly();
}
