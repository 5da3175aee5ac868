//! The model holds what a run needs. No finding shows that, so it is printed and compared.

use std::path::PathBuf;

use crate::{
    Change, Database, Language,
    extol::{
        model::*,
        source::{Source, tree::Context},
    },
};

#[test]
fn expressions_keep_their_operators_operands_and_types() {
    let lines = statements(
        "declare temporary variable p of type pointer to integer
        declare temporary variable s of type [3] array of string_of_length 4
        let @p = -2 ^ 3 ^ 2 - (7 / 2)
        let \"TT1\":0.SP = strlen(s[@p]) * sizeof(long)",
    );
    let expected = [
        "Let Destination: Follow(p) integer, \
        Value: Minus(Power(Minus(2), Power(3, 2)), Parenthesised(Slash(7, 2))) number",
        "Let Destination: Field(Block(\"TT1\", 0)) number, \
        Value: Star(Call(Subscripted(s, Follow(p))), SizeOf(long)) integer",
    ];
    assert_eq!(lines[2..], expected);
}

#[test]
fn jumps_lead_to_their_labels_and_blocks() {
    let lines = statements(
        "repeat\nswitch on 1 between\ndefault:\nbreak\ncontinue\nendswitch\n\
        gosub last\nendrepeat when 0 is true\n.last",
    );
    assert_eq!([&lines[3], &lines[4], &lines[6]], ["Break of 1 to 5", "Continue of 0 to 7", "Gosub to 8"]);
}

fn statements(text: &str) -> Vec<String> {
    let (mut db, path) = (Database::default(), PathBuf::from("/step.extol"));
    db.apply([Change::Set { path: path.clone(), language: Language::Extol, text: text.into() }]);
    let source = Source::of(&db, Context::of(&db, db.file(&path).unwrap()));
    let (program, unresolved) = super::program(&db, &source);
    assert_eq!(unresolved.diagnostics, []);
    let expressions = expressions(&program);
    let line = |statement: &Statement<'_>| {
        let values = program.arguments_of(statement).iter().filter_map(|it| Some((it.slot, it.value?)));
        let values = values.map(|(slot, id)| format!("{slot:?}: {} {}", expressions[position(id)], program[id].ty));
        let rest = match (statement.kind, program.block_of(statement)) {
            (StatementKind::Jump(Some(label)), _) => format!("to {}", position(label)),
            (_, Some(block)) => format!("of {} to {}", position(block.open), position(block.close.unwrap())),
            _ => values.collect::<Vec<_>>().join(", "),
        };
        format!("{:?} {rest}", statement.verb)
    };
    program.statements.values().map(line).collect()
}

/// Each is made of those before it, as a run would compute them.
fn expressions(program: &Program<'_>) -> Vec<String> {
    let mut all = Vec::<String>::new();
    for expression in program.expressions.values() {
        let operands: Vec<_> = expression.kind.operands().map(|operand| all[position(operand)].as_str()).collect();
        let head = match expression.kind {
            ExpressionKind::Prefix(operator, _) | ExpressionKind::Binary(_, operator, _) => format!("{operator:?}"),
            kind => format!("{kind:?}").chars().take_while(|letter| letter.is_alphabetic()).collect(),
        };
        let whole = format!("{head}({})", operands.join(", "));
        all.push(if operands.is_empty() { program.text(expression.range).to_owned() } else { whole });
    }
    all
}
