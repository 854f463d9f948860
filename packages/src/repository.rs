//! Where packages that are not the project's own come from.
//!
//! The store holds `index-HASH` for each repository's URL, and `NAME-VERSION-HASH/` for each unpacked archive. Each
//! appears by one rename, and an unpacked archive never changes, so builds need no locks.

use crate::archive::{self, LARGEST, digest};
use crate::description::Description;
use crate::download;
use crate::error::{Context, Error, Result};
use crate::host::Host;
use crate::index::{self, Entry, Index};
use crate::project::{Address, Project};
use crate::version::Version;
use std::cell::OnceCell;
use std::fs::{self, File, Permissions};
use std::io::{ErrorKind, Read};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

/// The digits of a hash that go in a name in the store.
const NAME_DIGITS: usize = 32;

pub struct Repositories<'a> {
    host: &'a dyn Host,
    /// Each with its index, once that has been opened.
    all: Vec<(&'a Address, OnceCell<Index>)>,
}

/// One version of a package, in a repository.
#[derive(Clone)]
pub struct Release {
    name: String,
    pub version: Version,
    origin: Origin,
}

#[derive(Clone)]
enum Origin {
    Archive(PathBuf),
    Index { repository: usize, url: String, entry: Entry },
}

impl Release {
    fn id(&self) -> String {
        format!("{}-{}", self.name, self.version)
    }

    pub fn is_deprecated(&self) -> bool {
        matches!(&self.origin, Origin::Index { entry, .. } if !entry.is_preferred)
    }
}

/// Fetches the index of each of the project's repositories that has one. Gives each URL with its number of releases.
pub fn update(project: &Project, host: &dyn Host) -> Result<Vec<(String, usize)>> {
    let mut counts = Vec::new();
    for address in &project.repositories {
        if let Address::Url(url) = address {
            counts.push((url.clone(), fetch_index(url, host)?));
        }
    }
    Ok(counts)
}

fn index_path(url: &str, host: &dyn Host) -> PathBuf {
    host.store().join(format!("index-{}", &digest(url.as_bytes())[..NAME_DIGITS]))
}

fn fetch_index(url: &str, host: &dyn Host) -> Result<usize> {
    let (source, store, path) = (format!("{url}/01-index.tar.gz"), host.store(), index_path(url, host));
    let published = download::start(&source, &format!("the index of {url}"), host)?;
    fs::create_dir_all(store).cannot("write to", store)?;
    let draft = tempfile::Builder::new().permissions(Permissions::from_mode(0o666)).tempfile_in(store);
    let mut draft = draft.cannot("write to", store)?;
    let count = index::convert(published, draft.as_file_mut()).map_err(|error| download::failure(&source, &error))?;
    draft.persist(&path).map_err(Into::into).cannot("write", &path)?;
    Ok(count)
}

impl<'a> Repositories<'a> {
    pub fn new(project: &'a Project, host: &'a dyn Host) -> Self {
        Repositories { host, all: project.repositories.iter().map(|address| (address, OnceCell::new())).collect() }
    }

    /// A package's releases, the newest first. An index that has never been fetched is fetched only for a package that no
    /// preferred repository has, so a project with all its archives at hand needs no network.
    pub fn releases(&self, name: &str) -> Result<Vec<Release>> {
        let mut releases = Vec::new();
        for (repository, (address, _)) in self.all.iter().enumerate() {
            match address {
                Address::Folder(folder) => releases.extend(archives_in(folder, name)?),
                Address::Url(url) if !releases.is_empty() && !index_path(url, self.host).exists() => {}
                Address::Url(url) => {
                    let needed_for = |error: Error| error.hint(format!("it is needed to find the package `{name}`"));
                    for (version, entry) in self.index(repository, url).map_err(needed_for)?.releases(name) {
                        let origin = Origin::Index { repository, url: url.clone(), entry };
                        releases.push(Release { name: name.to_owned(), version, origin });
                    }
                }
            }
        }
        releases.sort_by(|a, b| b.version.cmp(&a.version));
        releases.dedup_by(|a, b| a.version == b.version);
        Ok(releases)
    }

    fn index(&self, repository: usize, url: &str) -> Result<&Index> {
        let cell = &self.all[repository].1;
        if let Some(index) = cell.get() {
            return Ok(index);
        }
        let path = index_path(url, self.host);
        if !path.exists() {
            fetch_index(url, self.host)?;
        }
        let index = Index::open(&path).cannot("read", &path).map_err(|error| error.hint("run `naira update`"))?;
        Ok(cell.get_or_init(|| index))
    }

    /// The latest revision of a release's `.cabal` file. In a folder, that is `NAME-VERSION.cabal` if there is one.
    pub fn description(&self, release: &Release) -> Result<Description> {
        let id = release.id();
        let mut file = format!("{id}/{}.cabal", release.name);
        let bytes = match &release.origin {
            Origin::Index { repository, url, entry } => {
                self.index(*repository, url)?.description(entry).cannot("read", &index_path(url, self.host))?
            }
            Origin::Archive(path) => {
                let revision = path.with_file_name(format!("{id}.cabal"));
                match fs::read(&revision) {
                    Err(error) if error.kind() == ErrorKind::NotFound => {
                        archive::cabal_file(&read(path)?, &id, &release.name)?
                    }
                    revised => {
                        file = revision.display().to_string();
                        revised.cannot("read", &revision)?
                    }
                }
            }
        };
        let description = Description::parse(&file, &bytes)?;
        if description.name != release.name || description.version != release.version {
            return Err(Error::new(format!(
                "{file} describes {}-{}, and not {id}",
                description.name, description.version
            )));
        }
        Ok(description)
    }

    /// The folder with a release's source, which is fetched and unpacked if need be.
    pub fn source(&self, release: &Release) -> Result<PathBuf> {
        let id = release.id();
        let folder = |hash: &str| self.host.store().join(format!("{id}-{}", &hash[..NAME_DIGITS.min(hash.len())]));
        let bytes = match &release.origin {
            Origin::Archive(path) => read(path)?,
            Origin::Index { entry, .. } if folder(&entry.hash).is_dir() => return Ok(folder(&entry.hash)),
            Origin::Index { url, entry, .. } => {
                let url = format!("{url}/package/{id}.tar.gz");
                let mut bytes = Vec::new();
                let mut body = download::start(&url, &id, self.host)?.take(LARGEST);
                body.read_to_end(&mut bytes).map_err(|error| download::failure(&url, &error))?;
                if digest(&bytes) != entry.hash {
                    let message =
                        format!("the archive of {id} is damaged: {url} does not have the hash that the index gives");
                    return Err(Error::new(message).hint("try again, after `naira update`"));
                }
                bytes
            }
        };
        let folder = folder(&digest(&bytes));
        if !folder.is_dir() {
            archive::unpack(&bytes, &id, &folder)?;
        }
        Ok(folder)
    }
}

fn archives_in(folder: &Path, name: &str) -> Result<Vec<Release>> {
    let mut releases = Vec::new();
    for child in fs::read_dir(folder).cannot("read the repository", folder)?.flatten() {
        let file = child.file_name().to_string_lossy().into_owned();
        let version = || Version::parse(file.strip_prefix(name)?.strip_prefix('-')?.strip_suffix(".tar.gz")?);
        if let Some(version) = version() {
            releases.push(Release { name: name.to_owned(), version, origin: Origin::Archive(child.path()) });
        }
    }
    Ok(releases)
}

fn read(archive: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(archive).and_then(|file| file.take(LARGEST).read_to_end(&mut bytes)).cannot("read", archive)?;
    Ok(bytes)
}
