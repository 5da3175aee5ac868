//! Each feature as it crosses the protocol. What the answers should be is tested in the analysis crate.

use std::fs;

use serde_json::{Value, json};
use tower_lsp::lsp_types::Url;

use crate::{
    client::{Client, range},
    plant::Plant,
};

const PROGRAM: &str = "\
-- Doubles\r
-- a total.\r
BLOCK sums (GENERIC; AT General)\r
%INCLUDE_SOURCE decl\r
SET total = LEN(\"😀\") + total\r
CALL twice (total, 1, 2, 3)\r
GOTO finsh\r
finish: EXIT\r
END sums\r
SUBROUTINE twice (x : IN OUT NUMBER; a : IN NUMBER; b : IN NUMBER; c : IN NUMBER)\r
SET x = x * 2 + a + b + c\r
END twice\r
";

fn plant() -> Plant {
    Plant::new(&[("A.CL", PROGRAM), ("DECL.CL", "LOCAL total  -- the *sum*\n")])
}

/// An editor that can do everything, with the program open.
fn able(plant: &Plant) -> Client<'_> {
    let capabilities = json!({
        "workspace": { "workspaceEdit": { "documentChanges": true } },
        "textDocument": {
            "codeAction": { "codeActionLiteralSupport": { "codeActionKind": { "valueSet": ["quickfix"] } } },
            "hover": { "contentFormat": ["markdown"] },
            "completion": { "completionItem": { "snippetSupport": true } },
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
            "signatureHelp": { "signatureInformation": { "parameterInformation": { "labelOffsetSupport": true } } },
        },
    });
    let mut client = Client::with(plant, json!({ "capabilities": capabilities }));
    client.open("A.CL");
    client
}

fn ask(client: &mut Client<'_>, method: &str, place: (u32, u32), more: Value) -> Value {
    let mut params = client.place("A.CL", place);
    params.as_object_mut().unwrap().extend(more.as_object().cloned().unwrap_or_default());
    client.request(&format!("textDocument/{method}"), params)
}

fn column(list: &Value, pointer: &str) -> Value {
    list.as_array().unwrap().iter().map(|item| item.pointer(pointer).cloned().unwrap_or_default()).collect()
}

#[test]
fn a_name_is_described_and_followed() {
    let plant = plant();
    let mut client = able(&plant);
    let hover = ask(&mut client, "hover", (4, 25), Value::Null);
    assert_eq!(hover["range"], range((4, 24), (4, 29)));
    assert!(hover["contents"]["value"].as_str().unwrap().contains(r"the \*sum\*"), "{hover}");
    let declaration = json!({ "uri": client.uri("DECL.CL"), "range": range((0, 6), (0, 11)) });
    assert_eq!(ask(&mut client, "definition", (4, 25), Value::Null), json!([declaration]));
    let references = ask(&mut client, "references", (4, 25), json!({ "context": { "includeDeclaration": true } }));
    assert_eq!(column(&references, "/range/start/line"), json!([4, 4, 5, 0]));
    assert_eq!(column(&ask(&mut client, "documentHighlight", (4, 25), Value::Null), "/kind"), json!([3, 2, 3]));
    let links = ask(&mut client, "documentLink", (0, 0), Value::Null);
    assert_eq!(links, json!([{ "range": range((3, 16), (3, 20)), "target": client.uri("DECL.CL") }]));
}

#[test]
fn a_plain_editor_gets_plain_answers() {
    let plant = plant();
    let (mut plain, mut able) = (Client::new(&plant), able(&plant));
    let hover = ask(&mut plain, "hover", (4, 5), Value::Null)["contents"].take();
    assert!(hover["kind"] == "plaintext" && hover["value"].as_str().unwrap().contains("the *sum*"), "{hover}");
    let has_placeholders = |client| ask(client, "completion", (6, 0), Value::Null).to_string().contains("${1");
    assert_eq!([&mut plain, &mut able].map(has_placeholders), [false, true]);

    let nested = ask(&mut able, "documentSymbol", (0, 0), Value::Null);
    assert_eq!(column(&nested, "/name"), json!(["sums", "twice"]));
    let flat = ask(&mut plain, "documentSymbol", (0, 0), Value::Null);
    assert_eq!((&flat[0]["name"], &flat[0]["location"]["range"]), (&nested[0]["name"], &nested[0]["range"]));

    let [named, measured] = [&mut plain, &mut able].map(|client| ask(client, "signatureHelp", (5, 19), Value::Null));
    assert_eq!(named["activeParameter"], 1);
    let [start, end] = [0, 1].map(|side| measured["signatures"][0]["parameters"][1]["label"][side].as_u64().unwrap());
    let label = named["signatures"][0]["label"].as_str().unwrap();
    assert_eq!(named["signatures"][0]["parameters"][1]["label"], label[start as usize..end as usize]);
}

#[test]
fn the_structure_of_a_file_is_given() {
    let plant = plant();
    let mut client = able(&plant);
    let folds = ask(&mut client, "foldingRange", (0, 0), Value::Null);
    assert_eq!(folds[0], json!({ "startLine": 0, "endLine": 1, "kind": "comment" }));
    assert_eq!(folds[1], json!({ "startLine": 2, "endLine": 8 }));
    let chains = ask(&mut client, "selectionRange", (0, 0), json!({ "positions": [{ "line": 6, "character": 6 }] }));
    assert_eq!(
        [&chains[0]["range"], &chains[0]["parent"]["range"]],
        [&range((6, 5), (6, 10)), &range((6, 0), (6, 10))]
    );
    let hints = ask(&mut client, "inlayHint", (0, 0), json!({ "range": range((5, 0), (6, 0)) }));
    assert_eq!(column(&hints, "/label"), json!(["x:", "a:", "b:", "c:"]));

    let tokens = ask(&mut client, "semanticTokens/full", (0, 0), Value::Null)["data"].take();
    let types = &client.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"];
    let mut at = (0, 0);
    let decoded = tokens.as_array().unwrap().chunks(5).map(|token| {
        let [down, right, length, kind] = [0, 1, 2, 3].map(|part| token[part].as_u64().unwrap());
        at = (at.0 + down, if down == 0 { at.1 + right } else { right });
        (at, length, types[kind as usize].as_str().unwrap())
    });
    let of_line: Vec<_> = decoded.filter(|((line, _), ..)| *line == 4).collect();
    assert_eq!(of_line, [((4, 4), 5, "variable"), ((4, 12), 3, "function"), ((4, 24), 5, "variable")]);
}

#[test]
fn calls_are_followed_both_ways() {
    let plant = plant();
    let mut client = able(&plant);
    let twice = ask(&mut client, "prepareCallHierarchy", (5, 6), Value::Null)[0].take();
    assert_eq!(twice["selectionRange"], range((9, 11), (9, 16)));
    let callers = client.request("callHierarchy/incomingCalls", json!({ "item": twice }));
    assert_eq!(column(&callers, "/fromRanges"), json!([[range((5, 5), (5, 10))]]));
    let called = client.request("callHierarchy/outgoingCalls", json!({ "item": callers[0]["from"] }));
    assert!(column(&called, "/to").as_array().unwrap().contains(&twice), "{called}");
}

#[test]
fn edits_carry_versions_and_the_files_own_line_ends() {
    let plant = plant();
    let mut client = able(&plant);
    let asked = json!({ "range": range((6, 0), (6, 0)), "context": { "diagnostics": [] } });
    let actions = ask(&mut client, "codeAction", (0, 0), asked);
    let texts = column(&actions, "/edit/documentChanges/0/edits/0/newText");
    assert_eq!(texts, json!(["finish", "-- clextol: ignore[undefined-label]\r\n"]));

    assert_eq!(ask(&mut client, "prepareRename", (5, 13), Value::Null), range((5, 12), (5, 17)));
    let changes = ask(&mut client, "rename", (5, 13), json!({ "newName": "sum1" }))["documentChanges"].take();
    assert_eq!(column(&changes, "/textDocument/version"), json!([1, null]));
    let refused = client.ask("textDocument/prepareRename", client.place("A.CL", (4, 13)));
    assert!(client.response(refused)["error"]["message"].as_str().unwrap().contains("belongs to the library"));
}

#[test]
fn the_library_opens_as_a_read_only_file_that_is_no_program() {
    let plant = plant();
    let mut client = able(&plant);
    let found = ask(&mut client, "definition", (4, 13), Value::Null)[0].take();
    let (uri, start) = (found["uri"].as_str().unwrap(), &found["range"]["start"]);
    let path = Url::parse(uri).unwrap().to_file_path().unwrap();
    let (text, line) = (fs::read_to_string(&path).unwrap(), start["line"].as_u64().unwrap() as usize);
    assert!(text.lines().nth(line).unwrap().to_lowercase().contains("len"));
    assert!(fs::metadata(&path).unwrap().permissions().readonly());

    client.open_as(uri, "honeywell-cl", &text);
    assert_eq!(client.request("textDocument/diagnostic", client.document(uri))["items"], json!([]));
    assert_ne!(client.request("textDocument/foldingRange", client.document(uri)), Value::Null);
}
