//! An editor gets what it has declared, and no more.

use serde_json::{Value, json};

use crate::{
    client::{Client, range},
    plant::Plant,
};

const FAULTY: &str = "BLOCK m (GENERIC; AT General)\nLOCAL count, idle\nSET cuont = 1\nEND m\n";

fn editor(plant: &Plant, capabilities: Value) -> Client<'_> {
    let mut client = Client::with(plant, json!({ "capabilities": capabilities }));
    client.open("M.CL");
    client
}

fn actions(client: &mut Client<'_>) -> Value {
    let mut params = client.document("M.CL");
    (params["range"], params["context"]) = (range((2, 4), (2, 9)), json!({ "diagnostics": [] }));
    client.request("textDocument/codeAction", params)
}

fn highest_kind(list: &Value) -> u64 {
    list.as_array().unwrap().iter().filter_map(|item| item["kind"].as_u64()).max().unwrap()
}

#[test]
fn options_and_actions_follow_the_declaration() {
    let plant = Plant::new(&[("M.CL", FAULTY)]);
    let mut bare = editor(&plant, json!({}));
    assert_eq!([&bare.capabilities["codeActionProvider"], &bare.capabilities["renameProvider"]], [false, true]);
    assert_eq!(actions(&mut bare), Value::Null);

    let literals = json!({ "codeActionLiteralSupport": { "codeActionKind": { "valueSet": [] } } });
    let mut able =
        editor(&plant, json!({ "textDocument": { "codeAction": literals, "rename": { "prepareSupport": true } } }));
    assert_eq!(able.capabilities["renameProvider"], json!({ "prepareProvider": true }));
    let fix = actions(&mut able)[0].take();
    assert!(fix["edit"].is_object() && fix["isPreferred"].is_null(), "{fix}");

    let mut old = editor(&plant, json!({ "workspace": { "applyEdit": true } }));
    let command = actions(&mut old)[0].take();
    assert_eq!(old.capabilities["executeCommandProvider"]["commands"][0], command["command"]);
    old.request("workspace/executeCommand", command);
    assert_eq!(old.next(|message| message["method"] == "workspace/applyEdit")["params"]["edit"], fix["edit"]);
}

#[test]
fn later_kinds_go_only_to_an_editor_that_lists_them() {
    let program =
        "ENUMERATION mode = idle/busy\nBLOCK m (GENERIC; AT General)\nLOCAL now : mode\nSET now = idle\nEND m\n";
    let plant = Plant::new(&[("M.CL", program), ("extol/structures", "struct lot\n  float mass\nend\n")]);
    let kinds = json!({ "valueSet": Vec::from_iter(1..=26) });
    let all = json!({
        "workspace": { "symbol": { "symbolKind": kinds } },
        "textDocument": { "documentSymbol": { "symbolKind": kinds }, "completion": { "completionItemKind": kinds } },
    });
    for (capabilities, gets_later) in [(json!({}), false), (all, true)] {
        let mut client = editor(&plant, capabilities);
        let lists = [
            client.request("workspace/symbol", json!({ "query": "lot" })),
            client.request("textDocument/documentSymbol", client.document("extol/structures")),
            client.request("textDocument/completion", client.place("M.CL", (3, 10)))["items"].take(),
        ];
        assert_eq!(lists.map(|list| highest_kind(&list) > 18), [gets_later; 3]);
    }
}

#[test]
fn tags_and_related_places_go_only_to_an_editor_that_shows_them() {
    let plant =
        Plant::new(&[("M.CL", "BLOCK m (GENERIC; AT General)\nLOCAL idle\nLOCAL idle\nLOCAL spare\nEXIT\nEND m\n")]);
    let both = json!({ "publishDiagnostics": { "relatedInformation": true, "tagSupport": { "valueSet": [1] } } });
    for (declared, gets) in [(json!({}), false), (both, true)] {
        let mut client = editor(&plant, json!({ "textDocument": declared }));
        let pushed = client.next(|message| message["method"] == "textDocument/publishDiagnostics").to_string();
        assert_eq!(["relatedInformation", "tags"].map(|member| pushed.contains(member)), [gets; 2], "{pushed}");
    }
}

#[test]
fn what_we_do_not_know_in_initialize_costs_nothing_that_we_know() {
    let plant = Plant::new(&[("M.CL", &format!("-- one\n-- two\n{FAULTY}"))]);
    let capabilities = json!({
        "workspace": { "workspaceEdit": { "resourceOperations": ["copy"], "failureHandling": "retry" } },
        "textDocument": {
            "foldingRange": { "foldingRangeKind": { "valueSet": ["code", "comment"] }, "rangeLimit": 1 },
            "hover": { "contentFormat": ["asciidoc", "markdown"] },
        },
    });
    let mut client = Client::with(&plant, json!({ "capabilities": capabilities, "trace": "compact" }));
    client.open("M.CL");
    assert_eq!(client.request("textDocument/hover", client.place("M.CL", (3, 7)))["contents"]["kind"], "markdown");
    let folds = client.request("textDocument/foldingRange", client.document("M.CL"));
    assert_eq!(folds, json!([{ "startLine": 2, "endLine": 5 }]));
}

#[test]
fn the_configuration_is_asked_for() {
    let plant = Plant::new(&[("M.CL", FAULTY)]);
    let mut client = editor(&plant, json!({ "workspace": { "configuration": true } }));
    for _ in 0..2 {
        let asked = client.next(|message| message["method"] == "workspace/configuration");
        assert_eq!(asked["params"]["items"], json!([{ "section": "clextol" }]));
        client.notify("workspace/didChangeConfiguration", json!({ "settings": {} }));
    }
}

#[test]
fn a_variadic_call_marks_its_last_argument() {
    let line = "SET NN(1) = Sum (NN(2), NN(3), NN(4))";
    let plant = Plant::new(&[("M.CL", &format!("SEQUENCE s (HPM; POINT T1)\nPHASE one\n{line}\nEND s\n"))]);
    let mut client = editor(&plant, json!({}));
    let marked = ["NN(2)", "NN(3)", "NN(4)"].map(|argument| {
        let place = client.place("M.CL", (2, line.find(argument).unwrap() as u32));
        client.request("textDocument/signatureHelp", place)["activeParameter"].take()
    });
    assert_eq!(marked, [0, 1, 1]);
}

#[test]
fn a_completion_brings_the_directive_that_it_needs() {
    let plant = Plant::new(&[("M.CL", "BLOCK m (GENERIC; AT Backgrnd)\r\nCALL File$\r\nEND m\r\n")]);
    let mut client = editor(&plant, json!({}));
    let items = client.request("textDocument/completion", client.place("M.CL", (1, 10)))["items"].take();
    let item = items.as_array().unwrap().iter().find(|item| item["label"] == "File$Create_File").unwrap();
    let directive = item["additionalTextEdits"][0]["newText"].as_str().unwrap();
    assert!(directive.contains("%INCLUDE_SET File") && directive.ends_with("\r\n"), "{item}");
}
