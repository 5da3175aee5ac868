//! The files that a command was asked about, in a database with all that they can see.

use std::{
    collections::BTreeMap,
    env,
    mem::ManuallyDrop,
    path::{Path, PathBuf},
};

use anyhow::{Context, bail};
use clextol_analysis::Database;

use super::{terminal, wildcards};
use crate::workspace::{Area, Interest, Problem, Scan, Settings, Source, devices, paths, why_misnamed};

pub(crate) struct Selection {
    /// Never dropped: the process is about to end, and freeing a plant piece by piece takes long.
    pub(crate) db: ManuallyDrop<Database>,
    /// The files under the paths that were asked for, in order. [`Database::file`] knows each.
    pub(super) sources: Vec<Source>,
    /// The sources under those paths that could not be read, each with the reason.
    pub(crate) unread: Vec<(PathBuf, String)>,
    pub(super) current_folder: PathBuf,
}

impl Selection {
    /// No path means the current folder. Tells the user of what is passed over.
    pub(crate) fn load(asked: &[PathBuf]) -> anyhow::Result<Self> {
        let current_folder = located(&env::current_dir().context("cannot find the current folder")?, Path::new(""))?;
        let written = asked.iter().map(|path| wildcards::expanded(path)).collect::<Result<Vec<_>, _>>()?.concat();
        let (mut asked, mut unread) = (Vec::new(), Vec::new());
        for path in &written {
            match devices::refusal(path) {
                Some(reason) => unread.push((paths::normalised(&current_folder.join(path)), reason)),
                None => asked.push(located(path, &current_folder)?),
            }
        }
        if written.is_empty() {
            asked.push(current_folder.clone());
        }
        let shown = |path: &Path| paths::relative(path, &current_folder);
        let is_asked = |path: &Path| asked.iter().any(|asked| path.starts_with(asked));

        let interest = Interest { asked: asked.clone(), ..Interest::default() };
        let scan = Scan::of(asked.iter().flat_map(|path| Area::around(path, Some(&current_folder))), interest);
        accept_settings(&scan, &asked, &current_folder)?;

        let unfound = asked.iter().filter_map(|path| Some((path, why_unfound(&scan, path)?)));
        let problems = scan.problems.iter().filter(|(path, _)| is_asked(path));
        for (path, problem) in problems.map(|(path, problem)| (path, problem.clone())).chain(unfound) {
            let is_named = asked.contains(path) && !is_excluded(&scan, path);
            let misnamed = (is_named && matches!(problem, Problem::PassedOver(_))).then(|| why_misnamed(path));
            let problem = misnamed.flatten().map_or(problem, Problem::Unchecked);
            match problem {
                Problem::PassedOver(_) => terminal::tell(&format!("{}: {problem}", shown(path))),
                Problem::Unchecked(reason) => unread.push((path.clone(), reason)),
            }
        }

        let mut db = Database::default();
        Settings::put_in_force(scan.settings.values(), &mut db);
        db.apply(scan.sources.iter().map(Source::to_change));
        db.set_other_names(scan.names.others);
        let is_meant = |path: &Path| is_asked(path) || db.other_names().of(path).iter().any(|other| is_asked(other));
        let sources = scan.sources.into_iter().filter(|source| is_meant(&source.path)).collect();
        Ok(Self { db: ManuallyDrop::new(db), sources, unread, current_folder })
    }

    pub(super) fn tell_of_unread(&self) {
        for (path, reason) in &self.unread {
            terminal::tell(&format!("{}: {reason}", self.shown(path)));
        }
    }

    /// A path as results give it.
    pub(super) fn shown(&self, path: &Path) -> String {
        paths::relative(path, &self.current_folder)
    }
}

/// Fails if settings that bear on the `asked` paths are wrong.
fn accept_settings(scan: &Scan, asked: &[PathBuf], current_folder: &Path) -> anyhow::Result<()> {
    let above = asked.iter().filter_map(|path| scan.settings_for(path));
    let below = scan.settings.values().filter(|it| asked.iter().any(|asked| it.root.folder.starts_with(asked)));
    let in_force: BTreeMap<_, _> = above.chain(below.map(|it| &**it)).map(|it| (it.path(), it)).collect();
    for (path, settings) in in_force {
        let path = paths::relative(&path, current_folder);
        if let Some(fault) = &settings.fault {
            bail!("{path}: {fault}");
        }
        if let Some(doubt) = settings.doubt() {
            terminal::tell(&format!("{path}: {doubt}"));
        }
    }
    Ok(())
}

fn located(written: &Path, current_folder: &Path) -> anyhow::Result<PathBuf> {
    let path = paths::normalised(&current_folder.join(written));
    let real = dunce::canonicalize(&path).with_context(|| format!("cannot open `{}`", written.display()))?;
    // Where names ignore letter case, only the disk knows the spelling that a walk will find.
    Ok(if cfg!(any(windows, target_os = "macos")) { real } else { path })
}

/// Why the scan has nothing to show for a path that the user named.
fn why_unfound(scan: &Scan, path: &Path) -> Option<Problem> {
    let found = || scan.sources.iter().flat_map(|source| scan.names_of(source)).any(|name| name.starts_with(path));
    if scan.problems.keys().any(|other| other.starts_with(path)) || found() {
        return None;
    }
    let reason = match path.is_dir() {
        _ if is_excluded(scan, path) => "clextol.toml excludes it",
        true => "there is no CL or EXTOL in this folder",
        false => "it is neither Honeywell CL nor EXTOL",
    };
    Some(Problem::PassedOver(reason.to_owned()))
}

fn is_excluded(scan: &Scan, path: &Path) -> bool {
    scan.settings_for(path).is_some_and(|settings| settings.excludes(path, path.is_dir()))
}
