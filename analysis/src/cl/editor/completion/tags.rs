//! The tags to offer where a point is first named: those of the exports, and those that programs use.

use std::cmp::Reverse;

use clextol_syntax::cl::{
    self as syntax, SyntaxKind,
    ast::{self, Item, Name},
};
use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use super::offers::{EXPECTED, LISTED, OWN, Offers};
use crate::{
    Completion, CompletionKind, Db, File, Language, Root,
    base::workspace::files_in,
    cl::source::{Key, Part, key, system_names::is_node_name},
    plant::{Node, Point, point_types::Class},
    table::SymbolKind,
};

/// Where a tag is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Site {
    SequenceHeading,
    BlockHeading,
    External,
    /// The VALUE of a custom parameter.
    Value,
}

/// How programs use one tag.
struct Usage<'a> {
    spelling: &'a str,
    count: usize,
    /// One of them has it at the same kind of site as the cursor.
    is_alike: bool,
}

fn tags_of(item: Item<'_>) -> Vec<(Name<'_>, Site)> {
    let (names, site): (Vec<_>, _) = match item {
        Item::External(external) => (external.names().collect(), Site::External),
        Item::Sequence(heading) => (heading.point().into_iter().collect(), Site::SequenceHeading),
        Item::Block(heading) => {
            let point = heading.clause(SyntaxKind::PointWord).and_then(ast::Clause::name);
            (point.into_iter().collect(), Site::BlockHeading)
        }
        _ => return Vec::new(),
    };
    names.into_iter().map(|name| (name, site)).collect()
}

/// The tags in the headings and EXTERNALs of a file, each once.
#[salsa::tracked(returns(deref))]
fn tags_in(db: &dyn Db, file: File) -> Vec<(SmolStr, Site)> {
    let parse = syntax::skim(file.text(db), |word| matches!(word, b"EXTERNAL" | b"BLOCK" | b"SEQUENCE"));
    let named = ast::lines(&parse).filter_map(ast::Line::item).flat_map(tags_of);
    let mut tags: Vec<_> = named.map(|(name, site)| (name.text().into(), site)).collect();
    tags.sort();
    tags.dedup();
    tags
}

impl<'a> Offers<'_, 'a> {
    /// In an EXTERNAL, a heading or a VALUE.
    pub(super) fn offer_tags(&mut self) {
        let item = self.source.lines[self.hole.at.line].item;
        let site = item.and_then(|item| tags_of(item).pop()).map_or(Site::Value, |(_, site)| site);
        if site == Site::External && self.program.is_sequence() {
            self.items.push(self.tag_offer("!BOX", LISTED));
        }
        let (used, taken) = (self.tags_in_use(site), self.tags_taken(site));
        let exported = self.world.plant.points().filter(|point| self.can_name(point, site));
        let exported = exported.map(|point| {
            let detail = point.descriptor.as_deref().unwrap_or(&point.type_name);
            self.tag_offer(&point.tag, self.tag_rank(point, site)).detail(detail)
        });
        let mut unexported: Vec<_> =
            used.values().filter(|usage| self.can_name_unexported(usage.spelling, site)).collect();
        unexported.sort_by_key(|usage| usage.spelling);
        let unexported = unexported.into_iter().map(|usage| {
            let rank = if usage.is_alike || site == Site::Value { OWN } else { LISTED };
            self.tag_offer(usage.spelling, rank).detail("named in another program")
        });
        let mut offers: Vec<_> = exported.chain(unexported).chain(self.box_offers(site)).collect();
        let key_of = |offer: &Completion| key(offer.label.trim_start_matches('\''));
        offers.retain(|offer| !taken.contains(&key_of(offer)));
        // A point that has a program already is no likelier to get another.
        if matches!(site, Site::External | Site::Value) {
            offers.sort_by_cached_key(|offer| Reverse(used.get(&key_of(offer)).map(|usage| usage.count)));
        }
        self.items.extend(offers);
    }

    fn tag_offer(&self, tag: &str, rank: u8) -> Completion {
        Completion::new(self.source.dialect.as_written(tag), CompletionKind::Symbol(SymbolKind::Point), rank)
    }

    fn box_offers(&self, site: Site) -> Vec<Completion> {
        let mut nodes: Vec<_> = self.world.plant.nodes().filter(|_| site == Site::External).collect();
        nodes.retain(|node| self.own_node().is_none_or(|own| own.network == node.network));
        nodes.sort();
        let letter = if self.source.dialect.is_sequence() { 'N' } else { 'B' };
        let name = |Node { network, number }| format!("$NM{network:02}{letter}{number:02}");
        nodes.into_iter().map(|node| self.tag_offer(&name(node), LISTED).detail(node.in_words())).collect()
    }

    /// The file at the cursor is read from the draft, which lacks the half-typed word.
    fn tags_in_use(&self, site: Site) -> FxHashMap<Key, Usage<'a>> {
        let (db, root, typed_in) = (self.world.db, Root::of(self.world.db, self.source.main), self.hole.at.span.file);
        let others = files_in(db, Language::Cl).filter(|&file| file != typed_in && root.holds(db, file));
        let others = others.flat_map(|file| tags_in(db, file)).map(|(tag, site)| (tag.as_str(), *site));
        let own = self.source.lines.iter().filter(|line| line.file == typed_in).filter_map(|line| line.item);
        let own = own.flat_map(tags_of).filter(|&(name, _)| name.range() != self.hole.at.span.range);
        let mut used = FxHashMap::default();
        for (spelling, at) in own.map(|(name, site)| (name.text(), site)).chain(others) {
            let usage = used.entry(key(spelling)).or_insert(Usage { spelling, count: 0, is_alike: false });
            usage.count += 1;
            usage.is_alike |= at == site;
        }
        used
    }

    /// What the routine at the cursor declares, above or below it, and its own point.
    fn tags_taken(&self, site: Site) -> FxHashSet<Key> {
        if site != Site::External {
            return FxHashSet::default();
        }
        let later = self.source.lines[self.hole.at.line..].iter().filter_map(|line| line.item);
        let later = later.take_while(|&item| Part::opened_by(item, 0).is_none()).flat_map(tags_of);
        let earlier = self.hole.visible.iter().map(|&id| self.program[id].name);
        let names = earlier.chain(later.map(|(name, _)| name)).chain(self.view.bound.point);
        names.map(|name| key(name.text())).collect()
    }

    fn own_node(&self) -> Option<Node> {
        self.view.bound.exported().and_then(|point| point.node).filter(|_| self.source.dialect.is_sequence())
    }

    /// Whether the export lets this point be named at `site` without a warning.
    fn can_name(&self, point: &Point, site: Site) -> bool {
        let class = point.class();
        match site {
            Site::SequenceHeading => class.is_none_or(|class| class == Class::ProcessModule),
            Site::BlockHeading => {
                class.is_none_or(|class| matches!(class, Class::ApplicationRegulatory | Class::ApplicationCustom))
            }
            _ if self.source.dialect.is_sequence() => {
                !class.is_some_and(Class::is_in_application_module)
                    && self.own_node().zip(point.node).is_none_or(|(own, other)| own.network == other.network)
            }
            _ => true,
        }
    }

    fn tag_rank(&self, point: &Point, site: Site) -> u8 {
        let suits = match site {
            Site::SequenceHeading | Site::BlockHeading => point.class().is_some(),
            _ => self.own_node().is_none_or(|own| point.node == Some(own)),
        };
        if suits { EXPECTED } else { OWN }
    }

    /// Whether a tag that only programs have can be named at `site` without a warning.
    fn can_name_unexported(&self, tag: &str, site: Site) -> bool {
        let is_special = tag.contains(['$', '\\']);
        let fits = match site {
            Site::SequenceHeading | Site::BlockHeading => !is_special,
            _ if is_special => {
                let is_far = self.own_node().zip(Node::named(tag)).is_some_and(|(own, it)| own.network != it.network);
                !is_far && !is_node_name(tag, "$NM", if self.source.dialect.is_sequence() { 'B' } else { 'N' })
            }
            // An export speaks for the programs whose own point it has.
            _ => self.view.bound.sight.exported.is_none(),
        };
        fits && self.world.plant.point(tag).is_none() && self.source.is_good_tag(tag)
    }
}
