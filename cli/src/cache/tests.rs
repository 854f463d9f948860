use super::*;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, SystemTime};

fn cache(root: &Path, limit: u64) -> Cache {
    Cache { root: root.to_owned(), limit }
}

fn fill(cache: &Cache, name: u64) -> Entry {
    let entry = cache.open(Kind::Program, Key::of(name)).unwrap();
    entry.content_or_make(|draft| fs::write(draft.join("data"), [0; 1000]).cannot("write", draft)).unwrap();
    let time = SystemTime::UNIX_EPOCH + Duration::from_secs(name);
    fs::File::open(entry.directory().join("use")).unwrap().set_modified(time).unwrap();
    entry
}

fn holds(cache: &Cache, name: u64) -> bool {
    cache.open(Kind::Program, Key::of(name)).unwrap().content().is_some()
}

#[test]
fn trimming_evicts_the_oldest_entries_that_are_not_in_use() {
    let root = tempfile::tempdir().unwrap();
    let cache = cache(root.path(), 2500);
    let _in_use = fill(&cache, 1);
    for name in 2..=4 {
        fill(&cache, name);
    }
    assert_eq!(cache.trim().unwrap().freed, 2000);
    assert_eq!([1, 2, 3, 4].map(|name| holds(&cache, name)), [true, false, false, true]);
}

#[test]
fn a_failed_build_leaves_no_content() {
    let root = tempfile::tempdir().unwrap();
    let entry = cache(root.path(), 0).open(Kind::Program, Key::of(1)).unwrap();
    let failed = entry.content_or_make(|draft| {
        fs::write(draft.join("half"), "x").unwrap();
        Err(Failure::Reported(1))
    });
    assert!(failed.is_err());
    assert_eq!(entry.content(), None);
}

#[test]
fn concurrent_users_build_once() {
    let root = tempfile::tempdir().unwrap();
    let cache = cache(root.path(), 0);
    let builds = AtomicUsize::new(0);
    let build = |_: &Path| {
        builds.fetch_add(1, Ordering::Relaxed);
        Ok(())
    };
    std::thread::scope(|scope| {
        for _ in 0..8 {
            scope.spawn(|| cache.open(Kind::Program, Key::of(1)).unwrap().content_or_make(build).unwrap());
        }
    });
    assert_eq!(builds.into_inner(), 1);
}

#[test]
fn content_stays_whole_while_others_clean() {
    let root = tempfile::tempdir().unwrap();
    let cache = cache(root.path(), 0);
    std::thread::scope(|scope| {
        scope.spawn(|| (0..300).for_each(|_| drop(cache.clean())));
        for _ in 0..300 {
            let entry = fill(&cache, 1);
            assert_eq!(fs::read(entry.content().unwrap().join("data")).unwrap().len(), 1000);
        }
    });
}

#[test]
fn cleaning_spares_files_that_are_not_the_caches() {
    let root = tempfile::tempdir().unwrap();
    let cache = cache(root.path(), u64::MAX);
    fs::write(root.path().join("thesis.tex"), "precious").unwrap();
    fill(&cache, 1);
    cache.clean().unwrap();
    assert_eq!(children(root.path()).collect::<Vec<_>>(), [root.path().join("thesis.tex")]);
}
