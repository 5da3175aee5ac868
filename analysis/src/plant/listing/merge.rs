//! Sets the compiler's messages beside our findings: once where the two agree, and with a note where they do not.

use super::{Compilation, Remark, compilation, listings_of};
use crate::{
    Db, Diagnostic, File, Level, Span, TextRange,
    base::{any_kind::AnyKind, diagnostic::Report},
    rules,
};

/// Adds to `found`, which are our findings in `file` as part of `program`, what the program's listing says of it.
pub(crate) fn merge(db: &dyn Db, program: File, file: File, found: &mut Vec<Diagnostic>) {
    if listings_of(db, program).is_empty() {
        return;
    }
    let Some(compilation) = compilation(db, program) else { return };
    let statements = Statements::of(db, file);
    let mut added = Report::default();
    let mut unproven: Vec<_> = compilation.unproven.iter().filter(|span| span.file == file).collect();
    unproven.sort_by_key(|span| span.range.start());
    for ours in found.iter_mut().filter(|ours| ours.level == Level::Error) {
        let statement = statements.around(ours.span);
        let next = unproven.get(unproven.partition_point(|span| span.range.start() < statement.start()));
        if next.is_none_or(|span| span.range.start() >= statement.end()) {
            note_acceptance(db, compilation, ours, &mut added);
        }
    }

    found.sort_by_key(|ours| ours.span.range.start());
    for remark in compilation.messages.iter().filter(|remark| remark.diagnostic.span.file == file) {
        let theirs = &remark.diagnostic;
        let statement = statements.around(theirs.span);
        let first = found.partition_point(|ours| ours.span.range.start() < statement.start());
        let mut near = found[first..].iter_mut().take_while(|ours| ours.span.range.start() <= statement.end());
        if let Some(ours) = near.find(|ours| says_the_same(db, ours, remark)) {
            confirm(ours, remark);
        } else if let Some(last) =
            added.diagnostics.last_mut().filter(|it| (it.span, it.rule) == (theirs.span, theirs.rule))
        {
            last.message += &format!("; {}", remark.text);
        } else {
            added.diagnostics.push(theirs.clone());
        }
    }
    found.append(&mut added.diagnostics);
}

/// The two are in one statement. The compiler's words are not known to us, so the place and the level decide.
fn says_the_same(db: &dyn Db, ours: &Diagnostic, remark: &Remark) -> bool {
    let theirs = &remark.diagnostic;
    let is_there = ours.span.range.intersect(theirs.span.range).is_some_and(|shared| !shared.is_empty());
    let is_named =
        || remark.text.split([' ', '"', '\'', ',', ':']).any(|word| word.eq_ignore_ascii_case(ours.span.text(db)));
    match (ours.level, theirs.level) {
        // Two parsers notice one slip at different words.
        (Level::Error, Level::Error) => is_there || remark.is_vague || ours.rule == &rules::SYNTAX || is_named(),
        (Level::Error, _) | (Level::Info | Level::Hint, Level::Error) => false,
        _ => ours.rule != &rules::UNREACHABLE_CODE && (is_there || is_named()),
    }
}

/// Ours stays, since it has the fixes. Where the compiler is stricter, its level holds.
fn confirm(ours: &mut Diagnostic, remark: &Remark) {
    let theirs = &remark.diagnostic;
    if theirs.level < ours.level {
        ours.level = theirs.level;
        ours.message += &format!(" ({})", theirs.message);
    }
    ours.related.extend(theirs.related.iter().map(|(origin, _)| (*origin, "the compiler reported it too".to_owned())));
}

fn note_acceptance(db: &dyn Db, compilation: &Compilation, ours: &mut Diagnostic, added: &mut Report) {
    let Some((verdict, is_clean)) = compilation.verdict else { return };
    if !compilation.is_current {
        // A declaration that has gone since then makes a true error of a line that is unchanged.
        ours.related(verdict, "the compiler accepted this statement, but the program has changed since");
        return;
    }
    let (listing, code) = (verdict.file.name(db), ours.rule.code);
    let others = if is_clean { "" } else { ", though not the whole program" };
    let message =
        format!("{listing} shows that the compiler accepted this statement{others}, so `{code}` may be wrong here");
    added.add(&rules::COMPILER_ACCEPTED, ours.span, message).related(verdict, "the end of the listing");
}

/// The ranges of a file's statements, in order.
struct Statements(Vec<TextRange>);

impl Statements {
    fn of(db: &dyn Db, file: File) -> Self {
        let lines = file.syntax(db).into_iter().flat_map(|parse| parse.root::<AnyKind>().children());
        Self(lines.map(|line| line.range()).collect())
    }

    fn around(&self, span: Span) -> TextRange {
        let after = self.0.partition_point(|statement| statement.start() <= span.range.start());
        self.0[..after].last().map_or(span.range, |statement| statement.cover(span.range))
    }
}
