//! How far a run has come: who runs which statement, and how often each has run.

use clextol_analysis::Span;

use super::{ActorId, Station, Stop, World};
use crate::Options;

/// A statement of a loaded program, or a command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SiteId(u32);

/// Who does something, and where. The plant has neither, and a command no program.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Doer {
    pub(crate) actor: Option<ActorId>,
    pub(crate) site: Option<SiteId>,
}

pub(crate) struct Progress {
    pub(crate) doer: Doer,
    /// How many statements and commands have begun.
    pub(crate) steps: u64,
    /// How much work the run may do. A statement counts as one, and so does each moment that the clock stops at.
    pub(crate) limit: u64,
    pub(crate) work: u64,
    /// Each with the number of times that it has begun.
    sites: Vec<(Span, u64)>,
}

impl SiteId {
    /// The one that was registered this many after it.
    pub(crate) fn plus(self, count: usize) -> Self {
        Self(self.0 + count as u32)
    }
}

impl Progress {
    pub(super) fn new(options: &Options) -> Self {
        Self { doer: Doer::default(), steps: 0, limit: options.limit, work: 0, sites: Vec::new() }
    }

    /// Gives the first of these sites.
    pub(crate) fn register(&mut self, spans: impl IntoIterator<Item = Span>) -> SiteId {
        let first = SiteId(self.sites.len() as u32);
        self.sites.extend(spans.into_iter().map(|span| (span, 0)));
        first
    }

    pub(crate) fn span_of(&self, site: SiteId) -> Span {
        self.sites[site.0 as usize].0
    }

    pub(crate) fn span(&self) -> Option<Span> {
        self.doer.site.map(|site| self.span_of(site))
    }

    pub(crate) fn sites(&self) -> &[(Span, u64)] {
        &self.sites
    }
}

impl World {
    /// Says that a program is about to run a statement.
    #[inline]
    pub(crate) fn reach(&mut self, actor: ActorId, site: SiteId) -> Result<(), Stop> {
        self.begin(Doer { actor: Some(actor), site: Some(site) })
    }

    /// The same for a command, which may stand in no file.
    pub(crate) fn reach_command(&mut self, site: Option<SiteId>) -> Result<(), Stop> {
        self.begin(Doer { actor: None, site })
    }

    #[inline]
    fn begin(&mut self, doer: Doer) -> Result<(), Stop> {
        self.progress.doer = doer;
        if self.settings.is_debugged {
            self.watch.approach(if doer.actor.is_some() { Station::Statement } else { Station::Command })?;
        }
        self.progress.steps += 1;
        if let Some(site) = doer.site {
            self.progress.sites[site.0 as usize].1 += 1;
        }
        self.spend(1)
    }

    /// Says that what follows is done for a statement that has begun earlier, such as the test of a WAIT.
    pub(crate) fn act_for(&mut self, actor: ActorId, site: SiteId) {
        self.progress.doer = Doer { actor: Some(actor), site: Some(site) };
    }

    /// Says that what follows is the plant's own doing.
    pub(crate) fn act_for_plant(&mut self) {
        self.progress.doer = Doer::default();
    }

    /// Counts work that takes about as long as this many statements, so that no run goes on for ever.
    #[inline]
    pub(crate) fn spend(&mut self, work: u64) -> Result<(), Stop> {
        self.progress.work = self.progress.work.saturating_add(work);
        if self.progress.work <= self.progress.limit { Ok(()) } else { Err(self.overworked()) }
    }

    #[cold]
    fn overworked(&self) -> Stop {
        let limit = self.progress.limit;
        Stop::halt(format!(
            "the run has passed its limit of {limit} statements: let less time pass, or write `assume limit = ...`"
        ))
    }
}
