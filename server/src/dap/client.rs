//! Messages to the editor.

use emmy_dap_types::{
    events::{Event, OutputEventBody},
    types::OutputEventCategory,
};
use serde_json::{Value, json};

use crate::framing;

#[derive(Default)]
pub(super) struct Client {
    sent: u64,
    /// Events wait for the response to the request that has caused them.
    events: Vec<Event>,
    pub(super) has_left: bool,
}

impl Client {
    pub(super) fn tell(&mut self, event: Event) {
        self.events.push(event);
    }

    pub(super) fn complain(&mut self, text: &str) {
        let (category, output) = (Some(OutputEventCategory::Stderr), format!("{text}\n"));
        self.tell(Event::Output(OutputEventBody { category, output, ..<_>::default() }));
    }

    pub(super) fn respond(&mut self, request: &Value, result: Result<Value, String>) {
        let (seq, command) = (request["seq"].as_i64().unwrap_or(0), request["command"].as_str().unwrap_or_default());
        let mut response =
            json!({ "type": "response", "request_seq": seq, "command": command, "success": result.is_ok() });
        match result {
            Ok(Value::Null) => {}
            Ok(body) => response["body"] = body,
            Err(reason) => {
                // An editor that says `showsRefusals` tells the user itself, or asks for what is lacking.
                let is_shown = matches!(command, "attach" | "restart")
                    || command == "launch" && request["arguments"]["showsRefusals"] != true;
                // The reason may hold braces, which a format would take for its own.
                let error =
                    json!({ "id": 1, "format": "{_reason}", "variables": { "_reason": reason }, "showUser": is_shown });
                (response["message"], response["body"]) = (reason.into(), json!({ "error": error }));
            }
        }
        self.send(response);
    }

    pub(super) fn flush(&mut self) {
        for event in std::mem::take(&mut self.events) {
            let mut message = json!(event);
            drop_nulls(&mut message);
            message["type"] = "event".into();
            self.send(message);
        }
    }

    fn send(&mut self, mut message: Value) {
        self.sent += 1;
        message["seq"] = self.sent.into();
        self.has_left |= framing::send_body(&[&message.to_string()]).is_err();
    }
}

/// The protocol leaves out what has no value. The types of its events write `null`.
fn drop_nulls(value: &mut Value) {
    if let Value::Object(fields) = value {
        fields.retain(|_, field| !field.is_null());
        fields.values_mut().for_each(drop_nulls);
    }
}
