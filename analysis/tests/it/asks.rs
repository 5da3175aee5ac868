//! Holds the editor features to `test-fixtures/asks`, whose format is in `test-fixtures/README.md`.

use std::collections::HashMap;

use clextol_analysis::{
    Database, File, Span, TextEdit, TextRange, TextSize, completions,
    ide::{self, Calls, Cursor, OutlineItem},
    plant::{self, Access, Changes},
    xref::{self, StorageMap},
};

use crate::fixture::{Fixture, cases, fixture_files};

#[test]
fn every_answer_is_recorded() {
    for path in fixture_files("asks", "asks") {
        let recorded = std::fs::read_to_string(&path).unwrap();
        let found: String = scenes(&recorded).iter().map(Scene::answered).collect();
        expect_test::expect_file![path].assert_eq(&found);
    }
}

/// One case of an `.asks` file.
pub(crate) struct Scene<'a> {
    /// As they are written, without the answers.
    lines: Vec<&'a str>,
    /// Without their marks.
    pub(crate) files: Vec<(String, String)>,
    /// The file and the offset of each mark.
    marks: HashMap<String, (String, usize)>,
}

pub(crate) fn scenes(text: &str) -> Vec<Scene<'_>> {
    let lines: Vec<_> = text.lines().filter(|line| !line.starts_with('<')).collect();
    lines.chunk_by(|_, next| !next.starts_with("=== ")).map(Scene::new).collect()
}

impl<'a> Scene<'a> {
    fn new(lines: &[&'a str]) -> Self {
        let source: Vec<_> = lines.iter().copied().take_while(|line| !line.starts_with('>')).collect();
        let mut files = cases(&(source.join("\n") + "\n")).pop().unwrap().files;
        let mut marks = HashMap::new();
        for (path, text) in &mut files {
            while let Some(start) = text.find("{@") {
                let end = start + text[start..].find('}').unwrap();
                marks.insert(text[start + 2..end].to_owned(), (path.clone(), start));
                text.replace_range(start..=end, "");
            }
        }
        Self { lines: lines.to_vec(), files, marks }
    }

    fn answered(&self) -> String {
        let fixture = Fixture::new(&self.files);
        let mut out = String::new();
        for line in &self.lines {
            out += &format!("{line}\n");
            let Some(ask) = line.strip_prefix("> ") else { continue };
            let mut words = ask.splitn(3, ' ');
            let (verb, (path, offset)) = (words.next().unwrap(), &self.marks[words.next().unwrap()]);
            let cursor = Cursor { file: fixture.file(path).unwrap(), offset: TextSize::new(*offset as u32) };
            let answer = Asker(&fixture.db).answer(verb, cursor, words.next().unwrap_or_default()).join("\n");
            let answer = if answer.is_empty() { "(nothing)" } else { &answer };
            out.extend(answer.lines().map(|line| format!("< {line}").trim_end().to_owned() + "\n"));
        }
        out
    }
}

struct Asker<'a>(&'a Database);

fn each<T>(items: impl IntoIterator<Item = T>, show: impl FnMut(T) -> String) -> Vec<String> {
    items.into_iter().map(show).collect()
}

impl Asker<'_> {
    fn answer(&self, verb: &str, cursor: Cursor, argument: &str) -> Vec<String> {
        let (db, file) = (self.0, cursor.file);
        let here = |range| self.shown(Span { file, range });
        let whole = Span { file, range: TextRange::up_to(TextSize::of(file.text(db))) };
        match verb {
            "definition" => each(ide::definitions(db, cursor), |span| self.shown(span)),
            "hover" => each(ide::hover(db, cursor), |(_, description)| description.to_markdown(file.language(db))),
            "references" => each(ide::references(db, cursor), |(span, role)| format!("{}  {role:?}", self.shown(span))),
            "writers" => each(ide::writers(db, cursor), |found| {
                let accesses = each(&found.accesses, |Access { direction, program, place, span, .. }| {
                    format!("{}  {direction:?} in {program} {place}", self.shown(*span))
                });
                let gaps = each(&found.gaps, |gap| format!("{}  Gap: {}", self.shown(gap.span), gap.reason));
                [vec![found.title()], accesses, gaps].concat().join("\n  ")
            }),
            "storage" => match xref::storage_maps_near(db, file, Some(argument).filter(|it| !it.is_empty()), &[]) {
                Ok(maps) => each(maps, |map| self.map(&map)),
                Err(refusal) => vec![format!("refused: {refusal}")],
            },
            "changes" => each(plant::changes(db, file), |changes| self.changes(&changes)),
            "highlights" => each(ide::highlights(db, cursor), |(range, role)| format!("{}  {role:?}", here(range))),
            "complete" => {
                let first = completions(db, file, cursor.offset).items.into_iter().take(argument.parse().unwrap());
                vec![each(first, |item| item.label).join(", ")]
            }
            "offer" => {
                let offered =
                    completions(db, file, cursor.offset).items.into_iter().find(|item| item.label == argument);
                each(offered, |item| {
                    [vec![format!("{}  {}", item.label, item.detail)], each(&item.edits, |edit| self.edit(edit))]
                        .concat()
                        .join("\n  ")
                })
            }
            "rename" => match ide::rename(db, cursor, argument) {
                Ok(edits) => each(edits, |edit| self.shown(edit.span)),
                Err(refusal) => vec![format!("refused: {refusal}")],
            },
            "signature" => each(ide::signature(db, cursor), |mut signature| {
                if let Some((active, _)) = signature.arguments.get(signature.active) {
                    signature.label.insert(active.end, '»');
                    signature.label.insert(active.start, '«');
                }
                signature.label
            }),
            "fixes" => each(ide::actions(db, Span { file, range: TextRange::empty(cursor.offset) }), |action| {
                [vec![action.fix.title], each(&action.fix.edits, |edit| self.edit(edit))].concat().join("\n  ")
            }),
            "outline" => outline(&ide::outline(db, file), &|range| self.lines(file, range)),
            "search" => each(ide::workspace_symbols(db, argument), |found| {
                format!("{}  {:?}", self.shown(found.span), found.kind)
            }),
            "folds" => each(ide::folds(db, file), |fold| {
                self.lines(file, fold.range) + if fold.is_comment { " comment" } else { "" }
            }),
            "selection" => each(ide::selection_ranges(db, cursor), here),
            "links" => each(ide::links(db, file), |(range, target)| format!("{}  {}", here(range), target.name(db))),
            "hints" => each(ide::inlay_hints(db, whole), |hint| {
                format!("{}  {}", here(TextRange::empty(hint.offset)), hint.label)
            }),
            "tokens" => {
                let line = |offset| self.lines(file, TextRange::empty(offset));
                let tokens = ide::semantic_tokens(db, file).into_iter();
                each(tokens.filter(|token| line(token.range.start()) == line(cursor.offset)), |token| {
                    format!("{} {:?} {:?} {:?}", &file.text(db)[token.range], token.kind, token.role, token.owner)
                })
            }
            "callers" => self.calls(ide::routine_at(db, cursor).map(|routine| ide::incoming_calls(db, routine.anchor))),
            "callees" => self.calls(ide::routine_at(db, cursor).map(|routine| ide::outgoing_calls(db, routine.anchor))),
            _ => panic!("there is no ask `{verb}`"),
        }
    }

    fn map(&self, map: &StorageMap) -> String {
        let stretches = each(&map.stretches, |stretch| {
            let accesses = each(&stretch.accesses, |it| format!("\n    {}  {:?}", self.shown(it.span), it.direction));
            format!("{}  {}{}", stretch.label(), stretch.caption(), accesses.concat())
        });
        let doubts = each(&map.doubts, |doubt| {
            format!("{}Doubt: {}", each(doubt.span, |span| self.shown(span) + "  ").concat(), doubt.reason)
        });
        [vec![format!("{}: {}", map.owner, map.detail)], stretches, doubts].concat().join("\n  ")
    }

    fn changes(&self, changes: &Changes) -> String {
        let mut shown = [vec![changes.summary()], each(&changes.doubts, |doubt| format!("Doubt: {doubt}"))].concat();
        for comparison in &changes.files {
            let mut patched = comparison.compiled.clone();
            let (name, current) = (comparison.file.name(self.0), Vec::from_iter(comparison.file.text(self.0).lines()));
            for hunk in &comparison.hunks {
                shown.extend(hunk.compiled.clone().map(|line| format!("{name}:{} -{}", line + 1, patched[line])));
                shown.extend(hunk.current.clone().map(|line| format!("{name}:{} +{}", line + 1, current[line])));
            }
            // An editor makes its own diff, which must find no more than these.
            for hunk in comparison.hunks.iter().rev() {
                patched.splice(hunk.compiled.clone(), each(&current[hunk.current.clone()], ToString::to_string));
            }
            assert_eq!(patched, current);
        }
        shown.join("\n  ")
    }

    fn calls(&self, calls: Option<Vec<Calls>>) -> Vec<String> {
        each(calls.into_iter().flatten(), |calls| {
            [vec![calls.routine.name], each(calls.sites, |site| self.shown(site))].concat().join("\n  ")
        })
    }

    fn edit(&self, edit: &TextEdit) -> String {
        format!("{}  {:?}", self.shown(edit.span), edit.text)
    }

    /// `3`, or `3-5`.
    fn lines(&self, file: File, range: TextRange) -> String {
        let line = |offset: TextSize| file.text(self.0)[..offset.into()].matches('\n').count() + 1;
        let (first, last) = (line(range.start()), line(range.end()));
        if first == last { first.to_string() } else { format!("{first}-{last}") }
    }

    /// The first line of a span, with the span marked. The library's line numbers are left out, since they often move.
    fn shown(&self, Span { file, range }: Span) -> String {
        let (text, start, end) = (file.text(self.0), usize::from(range.start()), usize::from(range.end()));
        let before = text[..start].rsplit('\n').next().unwrap().trim_start();
        let marked = match text[start..end].split_once('\n') {
            Some((first, _)) => format!("{before}«{first}..."),
            None => format!("{before}«{}»{}", &text[start..end], text[end..].split('\n').next().unwrap()),
        };
        let place = if file.is_built_in(self.0) { "built-in".to_owned() } else { self.lines(file, range) };
        format!("{}:{place} {marked}", file.name(self.0))
    }
}

fn outline(items: &[OutlineItem], lines: &dyn Fn(TextRange) -> String) -> Vec<String> {
    let families = items.iter().flat_map(|item| {
        let inside = each(outline(&item.children, lines), |line| format!("  {line}"));
        [format!("{} {:?} {}", item.name, item.kind, lines(item.extent))].into_iter().chain(inside)
    });
    families.collect()
}
