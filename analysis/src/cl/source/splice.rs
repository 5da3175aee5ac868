//! Puts included text in the place of its directive.

use clextol_syntax::{
    Parse, TypedNode,
    cl::{
        Token,
        ast::{self, DirectiveKind, Item, Parts},
    },
};

use super::{
    Draft, Source, SourceLine,
    dialect::Dialect,
    index::{self, DEEPEST_INCLUDE},
};
use crate::{
    Db, File, Level, Span,
    base::{diagnostic::Report, program, spelling},
    rules,
};

/// A program may include this many bytes, and this many files, counting repeats.
const MOST_BYTES: usize = 16 << 20;
const MOST_FILES: usize = 10_000;

struct Splicer<'a, 'r> {
    db: &'a dyn Db,
    report: &'r mut Report,
    source: Source<'a>,
    /// The main file, and the files that are being included.
    open: Vec<File>,
    bytes: usize,
}

/// A source with its lines and includes, and nothing else yet.
pub(super) fn spliced<'a>(
    db: &'a dyn Db,
    main: File,
    parse: &'a Parse,
    draft: Option<Draft<'a>>,
    report: &mut Report,
) -> Source<'a> {
    let (lines, includes, parts, doubtful, own) = Default::default();
    let source = Source {
        db,
        main,
        main_text: main.text(db),
        draft,
        dialect: Dialect::Am,
        lines,
        includes,
        gap: None,
        doubtful,
        parts,
        own,
        is_judged: true,
    };
    let mut splicer = Splicer { db, report, source, open: Vec::new(), bytes: 0 };
    // With some room for included lines.
    splicer.source.lines.reserve(ast::lines(parse).count() + 20);
    splicer.file(main, parse);
    splicer.source
}

impl Source<'_> {
    /// Tells at each directive of the faults in the text that it brings in, also through further includes.
    pub(crate) fn point_to_included_faults(&self, report: &mut Report) {
        let db = self.db;
        // A nested directive comes after the one that includes it, so going backwards passes its findings up.
        let mut done = rustc_hash::FxHashSet::default();
        for &(directive, file) in self.includes.iter().rev().filter(|(directive, _)| done.insert(*directive)) {
            let inside = report.diagnostics.iter().filter(|found| found.span.file == file);
            let mut faults = program::as_shown(db, file, inside.cloned().collect());
            faults.retain(|found| found.level <= Level::Warning || found.rule == &rules::INCLUDED_FAULT);
            let Some(first) = faults.first() else { continue };
            let message = match faults.len() {
                1 => format!("in {}: {}", file.name(db), first.message),
                count => format!("{} has {count} faults when it is included here", file.name(db)),
            };
            let pointer = report.add(&rules::INCLUDED_FAULT, directive, message);
            pointer.related = faults.into_iter().take(10).map(|fault| (fault.span, fault.message)).collect();
        }
    }
}

impl<'a> Splicer<'a, '_> {
    fn file(&mut self, file: File, parse: &'a Parse) {
        let parse = self.source.draft.filter(|draft| draft.file == file).map_or(parse, |draft| draft.parse);
        self.open.push(file);
        for node in ast::lines(parse) {
            let (errors, Parts { is_debug, label, item, statement }) = (parse.errors_in(node.range()), node.parts());
            let is_spoiled = errors.iter().any(|error| error.fault.spoils_tree());
            let (is_adrift, is_in_debug_file) = (false, false);
            let line = SourceLine {
                file,
                node,
                item,
                statement,
                errors,
                is_spoiled,
                is_adrift,
                is_debug,
                is_in_debug_file,
                label,
            };
            self.source.lines.push(line);
            let mut lacks_text = !errors.is_empty() && is_misspelt_include(line);
            if let Some(Item::Directive(directive)) = item
                && directive.kind() == Some(DirectiveKind::IncludeSource)
            {
                let is_included = directive.file_name().is_some_and(|name| self.include(file, name, is_debug));
                lacks_text |= !is_included || is_spoiled;
            }
            if lacks_text {
                self.source.gap.get_or_insert(file.span(node.range()));
            }
        }
        self.open.pop();
    }

    fn include(&mut self, includer: File, name: Token<'a>, is_debug: bool) -> bool {
        let span = includer.span(name.range());
        let Some(file) = index::included(self.db, self.open[0], includer, name.text()) else {
            self.missing(span, name.text(), if is_debug { Level::Warning } else { Level::Error });
            return false;
        };
        let (rule, message) = if self.open.contains(&file) {
            (&rules::INCLUDE_DEPTH, format!("{} would include itself without end", file.name(self.db)))
        } else if self.open.len() > DEEPEST_INCLUDE {
            (&rules::INCLUDE_DEPTH, format!("includes nest at most {DEEPEST_INCLUDE} deep, and this is one more"))
        } else if clextol_syntax::lacks_line_ends(file.text(self.db)) {
            (&rules::UNCHECKED_FILE, format!("{} has no line ends, so it is not read", file.name(self.db)))
        } else if self.bytes > MOST_BYTES {
            return false;
        } else if !self.has_room_for(file) {
            let limit = format!("{} MB or {MOST_FILES} files", MOST_BYTES >> 20);
            (&rules::TOO_COMPLEX, format!("the program includes more than {limit}; the rest is not read"))
        } else {
            let first = self.source.lines.len();
            self.source.includes.push((span, file));
            file.syntax(self.db).into_iter().for_each(|parse| self.file(file, parse));
            for line in self.source.lines[first..].iter_mut().filter(|_| is_debug) {
                (line.is_debug, line.is_in_debug_file) = (true, true);
            }
            return true;
        };
        self.report.add(rule, span, message);
        false
    }

    fn has_room_for(&mut self, file: File) -> bool {
        self.bytes += if self.source.includes.len() < MOST_FILES { file.text(self.db).len() } else { MOST_BYTES + 1 };
        self.bytes <= MOST_BYTES
    }

    fn missing(&mut self, span: Span, written: &str, level: Level) {
        let db = self.db;
        let name = written.rsplit('>').next().unwrap_or(written);
        if name.rsplit_once('.').is_some_and(|(_, suffix)| !suffix.eq_ignore_ascii_case("CL")) {
            self.report.add(&rules::INVALID_DIRECTIVE, span, "only a file whose name ends in `.CL` can be included");
            return;
        }
        let stem = name.split('.').next().unwrap_or(name);
        let elsewhere = index::files_named(db, &format!("{stem}.CL")).first();
        let advice = match elsewhere.and_then(|file| file.path(db).parent()?.file_name()) {
            Some(folder) if name == written => {
                format!(" beside this file; add its folder `{}` to `include-paths` in clextol.toml", folder.display())
            }
            _ if name == written => " beside this file or in `include-paths`".to_owned(),
            _ => " in a folder of that name".to_owned(),
        };
        let found = self.report.add(&rules::MISSING_INCLUDE, span, format!("there is no {stem}.CL{advice}"));
        found.at_most(level);
        if name == written && elsewhere.is_none() {
            found.suggest(spelling::closest(stem, neighbours(db, span.file).map(|file| file.stem(db))));
        }
    }
}

/// Whether the line names something after what is nearly a directive that includes.
fn is_misspelt_include(line: SourceLine<'_>) -> bool {
    let Some(Item::Directive(directive)) = line.item else { return false };
    let mut tokens = directive.node().tokens();
    let includes = ["%INCLUDE_SOURCE", "%INCLUDE_SET", "%INCLUDE_EQUIPMENT_LIST"];
    let is_near = tokens.next().is_some_and(|word| spelling::completed(word.text(), &includes).is_some());
    directive.kind().is_none() && is_near && tokens.next().is_some()
}

/// The other CL files that `file` can include by a bare name.
pub(crate) fn neighbours(db: &dyn Db, file: File) -> impl Iterator<Item = File> {
    let configured = &crate::Root::of(db, file).include_paths;
    crate::base::workspace::files_in(db, crate::Language::Cl).filter(move |&other| {
        let is_searched =
            |folder| folder == file.path(db).parent() || configured.iter().any(|path| Some(&**path) == folder);
        other != file && other.paths(db).any(|path| is_searched(path.parent()))
    })
}
