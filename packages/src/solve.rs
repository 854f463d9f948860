//! Chooses a version and flags for each package that a component needs, with `pubgrub`.
//!
//! A built-in package has one version that cannot be swapped for another, so bounds on it are wishes and not
//! constraints. They steer the choice: a release that accepts the built-in versions is preferred to a newer one that
//! does not, and a package's automatic flags are set so that it accepts them.

use crate::built_in;
use crate::condition::Flags;
use crate::description::{Dependency, Description, Kind};
use crate::error::{Error, Result};
use crate::host::Host;
use crate::project::{Project, Target};
use crate::repository::{Release, Repositories};
use crate::version::{Range, Version};
use pubgrub::{
    DefaultStringReporter, Dependencies, DependencyProvider, PackageResolutionStatistics, PubGrubError, Reporter,
};
use std::cell::RefCell;
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt;
use std::rc::Rc;

/// Only this many of a package's automatic flags are ever changed, since every combination may be tried.
const MOST_FLAGS_TRIED: usize = 6;

/// A version of a package, with its flags.
pub struct Choice {
    pub description: Rc<Description>,
    pub flags: Flags,
    /// Absent for a package of the project itself.
    pub release: Option<Release>,
    /// Whether its bounds accept the built-in packages.
    fits: bool,
}

/// What `pubgrub` calls a package.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Node {
    /// The component to build, as messages name it.
    Target(String),
    /// A package's main library.
    Package(String),
    /// One of its other libraries, which has the package's version.
    Library { package: String, library: String },
}

impl fmt::Display for Node {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Node::Target(name) | Node::Package(name) => f.write_str(name),
            Node::Library { package, library } => write!(f, "{package}:{library}"),
        }
    }
}

struct Solver<'a> {
    project: &'a Project,
    target: &'a Target,
    repositories: &'a Repositories<'a>,
    host: &'a dyn Host,
    releases: RefCell<BTreeMap<String, Rc<[Release]>>>,
    choices: RefCell<BTreeMap<(String, Version), Rc<Choice>>>,
}

/// The choice for the target's package, and for each other that it needs and is not built in.
pub fn solve<'a>(
    project: &'a Project,
    target: &'a Target,
    repositories: &'a Repositories<'a>,
    host: &'a dyn Host,
) -> Result<BTreeMap<String, Rc<Choice>>> {
    let solver =
        Solver { project, target, repositories, host, releases: RefCell::default(), choices: RefCell::default() };
    let version = project.local(&target.package).expect("a target is the project's").description.version.clone();
    let mut chosen = BTreeMap::from([(target.package.clone(), solver.choice(&target.package, &version)?)]);
    let root = Node::Target(format!("the {} {}", target.kind, target.name));
    for (node, version) in pubgrub::resolve(&solver, root, version).map_err(|error| solver.explain(error))? {
        if let Node::Package(name) = node {
            let choice = solver.choice(&name, &version)?;
            chosen.insert(name, choice);
        }
    }
    Ok(chosen)
}

impl Solver<'_> {
    fn releases(&self, name: &str) -> Result<Rc<[Release]>> {
        if !self.releases.borrow().contains_key(name) {
            self.releases.borrow_mut().insert(name.to_owned(), self.repositories.releases(name)?.into());
        }
        Ok(self.releases.borrow()[name].clone())
    }

    fn choice(&self, name: &str, version: &Version) -> Result<Rc<Choice>> {
        let key = (name.to_owned(), version.clone());
        if let Some(choice) = self.choices.borrow().get(&key) {
            return Ok(choice.clone());
        }
        let choice = match self.project.local(name) {
            Some(local) => self.with_flags(local.description.clone(), None)?,
            None => {
                let releases = self.releases(name)?;
                let release = releases.iter().find(|it| it.version == *version).expect("it was offered");
                self.with_flags(Rc::new(self.repositories.description(release)?), Some(release.clone()))?
            }
        };
        Ok(self.choices.borrow_mut().entry(key).or_insert(Rc::new(choice)).clone())
    }

    /// Changes as few automatic flags as make the main library fit the built-in packages, or none if that cannot be done.
    fn with_flags(&self, description: Rc<Description>, release: Option<Release>) -> Result<Choice> {
        let defaults = self.project.flags_of(&description);
        let Some(library) = description.stanza(Kind::Library, &description.name) else {
            return Ok(Choice { description, flags: defaults, release, fits: true });
        };
        let free = description
            .flags
            .iter()
            .filter(|it| !it.is_manual && self.project.flag(&description.name, &it.name).is_none());
        let free: Vec<_> = free.take(MOST_FLAGS_TRIED).collect();
        let mut changes: Vec<usize> = (0..1 << free.len()).collect();
        changes.sort_by_key(|change| (change.count_ones(), Reverse(*change)));
        for change in changes {
            let mut flags = defaults.clone();
            for (index, flag) in free.iter().enumerate() {
                flags.insert(flag.name.clone(), flag.default != (change >> index & 1 == 1));
            }
            let needs = description.outside_dependencies(library, &flags)?;
            let is_possible = needs.iter().all(|dependency| built_in::refusal(&dependency.package).is_none());
            if is_possible && self.accept_built_ins(&needs) && description.component(library, &flags)?.is_buildable {
                return Ok(Choice { description, flags, release, fits: true });
            }
        }
        // Needing Template Haskell is no reason to prefer an older release, which would be years old.
        let fits = self.accept_built_ins(&description.outside_dependencies(library, &defaults)?);
        Ok(Choice { description, flags: defaults, release, fits })
    }

    fn accept_built_ins(&self, dependencies: &[Dependency]) -> bool {
        dependencies
            .iter()
            .all(|it| built_in::version(&it.package, self.host).is_none_or(|own| it.range.contains(&own)))
    }

    fn explain(&self, error: PubGrubError<Self>) -> Error {
        let mut tree = match error {
            PubGrubError::NoSolution(tree) => tree,
            PubGrubError::ErrorRetrievingDependencies { source, .. }
            | PubGrubError::ErrorChoosingVersion { source, .. }
            | PubGrubError::ErrorInShouldCancel(source) => return source,
        };
        let mut involved: Vec<Node> = tree.packages().into_iter().cloned().collect();
        involved.sort();
        tree.collapse_no_versions();
        let reasons = DefaultStringReporter::report(&tree);
        let mut error = Error::new(format!("no choice of versions meets all the bounds:\n{reasons}"));
        for node in involved {
            let Node::Package(name) = node else { continue };
            if let Some(local) = self.project.local(&name) {
                error = error.hint(format!("the project has {name} {}", local.description.version));
            } else if let Some(releases) = self.releases.borrow().get(&name) {
                error = error.hint(match &releases[..] {
                    [] => format!("no repository has a package named `{name}`: check the name, or run `naira update`"),
                    [only] => format!("the only version of {name} is {}", only.version),
                    [newest, .., oldest] => {
                        format!("{name} has versions from {} to {}", oldest.version, newest.version)
                    }
                });
            }
            if let Some(range) = self.project.constraints.get(&name) {
                error = error.hint(format!("the project's constraints allow only {name} {range}"));
            }
        }
        error
    }
}

impl DependencyProvider for Solver<'_> {
    type P = Node;
    type V = Version;
    type VS = Range;
    type Priority = (u32, Reverse<Node>);
    type M = String;
    type Err = Error;

    /// The name breaks ties, so that the result is always the same.
    fn prioritize(&self, node: &Node, _: &Range, statistics: &PackageResolutionStatistics) -> Self::Priority {
        (statistics.conflict_count(), Reverse(node.clone()))
    }

    fn choose_version(&self, node: &Node, range: &Range) -> Result<Option<Version>> {
        let name = match node {
            Node::Target(_) => &self.target.package,
            Node::Package(package) | Node::Library { package, .. } => package,
        };
        if let Some(local) = self.project.local(name) {
            return Ok(Some(local.description.version.clone()).filter(|version| range.contains(version)));
        }
        let range = self.project.constraints.get(name).map_or(range.clone(), |allowed| range.intersection(allowed));
        let releases = self.releases(name)?;
        let mut candidates: Vec<_> = releases.iter().filter(|release| range.contains(&release.version)).collect();
        candidates.sort_by_key(|release| release.is_deprecated());
        let Some(newest) = candidates.first() else { return Ok(None) };
        let newest = self.choice(name, &newest.version)?;
        if newest.fits {
            return Ok(Some(newest.description.version.clone()));
        }
        let fitting = candidates.iter().find(|release| self.choice(name, &release.version).is_ok_and(|it| it.fits));
        Ok(Some(fitting.map_or(&newest.description.version, |release| &release.version).clone()))
    }

    fn get_dependencies(&self, node: &Node, version: &Version) -> Result<Dependencies<Node, Range, String>> {
        let (package, kind, name) = match node {
            Node::Target(_) => (&self.target.package, self.target.kind, &self.target.name),
            Node::Package(package) => (package, Kind::Library, package),
            Node::Library { package, library } => (package, Kind::Library, library),
        };
        let choice = self.choice(package, version)?;
        let mut ranges = BTreeMap::new();
        if matches!(node, Node::Library { .. }) {
            ranges.insert(Node::Package(package.clone()), Range::singleton(version.clone()));
        }
        // A library that is missing is reported with the plan, which knows what needs it.
        if let Some(stanza) = choice.description.stanza(kind, name) {
            for dependency in choice.description.outside_dependencies(stanza, &choice.flags)? {
                let range = self.project.allowed(package, &dependency);
                let Dependency { package, library, .. } = dependency;
                if built_in::version(&package, self.host).is_none() && built_in::refusal(&package).is_none() {
                    let node =
                        if library == package { Node::Package(package) } else { Node::Library { package, library } };
                    let known = ranges.entry(node).or_insert_with(Range::full);
                    *known = known.intersection(&range);
                }
            }
        }
        Ok(Dependencies::Available(ranges.into_iter().collect()))
    }
}
