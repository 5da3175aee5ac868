//! The trees of lines that come again and again, such as `STEP fill` or `END`. A line is parsed alone, so one text
//! always has one tree, which all its places can share.

use std::{cell::RefCell, hash::BuildHasher};

use rowan::GreenNode;
use rustc_hash::FxBuildHasher;

const SLOTS: usize = 1024;

thread_local! {
    static KNOWN: RefCell<Vec<Slot>> = RefCell::new(vec![Slot::default(); SLOTS]);
}

#[derive(Clone, Default)]
struct Slot {
    /// The hash of the last line that was looked for here.
    last_sought: u64,
    kept: Option<(u64, Box<str>, GreenNode)>,
}

pub(super) enum Acquaintance {
    Known(GreenNode),
    /// It is worth [keeping](keep). Most lines come only once, and would push out those that do not.
    MetBefore,
    New,
}

pub(super) fn meet(line: &str) -> Acquaintance {
    with_slot(line, |slot, hash| match &slot.kept {
        Some((kept, text, tree)) if *kept == hash && **text == *line => Acquaintance::Known(tree.clone()),
        _ if std::mem::replace(&mut slot.last_sought, hash) == hash => Acquaintance::MetBefore,
        _ => Acquaintance::New,
    })
}

pub(super) fn keep(line: &str, tree: GreenNode) {
    with_slot(line, |slot, hash| slot.kept = Some((hash, line.into(), tree)));
}

fn with_slot<T>(line: &str, work: impl FnOnce(&mut Slot, u64) -> T) -> T {
    let hash = FxBuildHasher.hash_one(line);
    KNOWN.with_borrow_mut(|slots| work(&mut slots[hash as usize % SLOTS], hash))
}
