//! How much memory a process may use.
//!
//! Memory comes from *pools*: the machine's own, and one for each control group with a limit that the process is in.
//! Other ranks may draw on the same pools. `ulimit -v` is a further limit, for each process alone.

use rustc_hash::FxHasher;
use std::fs;
use std::hash::{Hash, Hasher};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pool {
    /// Equal for all the processes that draw on it, and for no others in the cluster.
    pub id: u64,
    pub bytes: usize,
}

/// The pools that this process draws on.
pub fn pools() -> Vec<Pool> {
    let read = |path: &str| fs::read_to_string(path).unwrap_or_default();
    let boot = read("/proc/sys/kernel/random/boot_id");
    let id = |group: Option<(u64, u64)>| {
        let mut hasher = FxHasher::default();
        (&boot, group).hash(&mut hasher);
        hasher.finish()
    };
    // SAFETY: `sysconf` has no preconditions.
    let physical = unsafe { libc::sysconf(libc::_SC_PHYS_PAGES) as usize * libc::sysconf(libc::_SC_PAGESIZE) as usize };
    let mut pools = vec![Pool { id: id(None), bytes: physical }];
    for path in limit_files(&read("/proc/self/cgroup"), &read("/proc/self/mountinfo")) {
        // For no limit, version 2 has a word and version 1 a huge number.
        if let Ok(text) = fs::read_to_string(&path)
            && let Ok(bytes) = text.trim().parse()
            && bytes < physical
            && let Ok(file) = fs::metadata(&path)
        {
            pools.push(Pool { id: id(Some((file.dev(), file.ino()))), bytes });
        }
    }
    pools
}

/// The files with the memory limits of this process's control groups and their ancestors, in either version.
///
/// A line of `groups` is `ID:CONTROLLERS:PATH`, with no controllers for version 2. One of `mounts` is
/// `ID PARENT DEVICE ROOT PLACE … - TYPE SOURCE OPTIONS`. In a container, `ROOT` is often the container's own group.
fn limit_files(groups: &str, mounts: &str) -> Vec<PathBuf> {
    let names_memory = |list: &str| list.split(',').any(|name| name == "memory");
    let mut files = Vec::new();
    for mount in mounts.lines() {
        let fields: Vec<&str> = mount.split(' ').collect();
        let [_, _, _, root, place, .., "-", kind, _, options] = fields[..] else { continue };
        for line in groups.lines() {
            let [_, controllers, group] = line.splitn(3, ':').collect::<Vec<_>>()[..] else { continue };
            let name = match kind {
                "cgroup2" if controllers.is_empty() => "memory.max",
                "cgroup" if names_memory(controllers) && names_memory(options) => "memory.limit_in_bytes",
                _ => continue,
            };
            if let Ok(below_root) = Path::new(group).strip_prefix(root) {
                files.extend(below_root.ancestors().map(|group| Path::new(place).join(group).join(name)));
            }
        }
    }
    files
}

/// The bytes that this process may use, if it is that rank and the job's ranks draw on these pools.
pub fn available(rank: usize, pools_by_rank: &[Vec<Pool>]) -> usize {
    share(rank, pools_by_rank).min(address_space_limit().unwrap_or(usize::MAX))
}

/// Ranks divide a pool equally. But rank 0 gets at least half, since all that `main` needs may end up there.
fn share(rank: usize, pools_by_rank: &[Vec<Pool>]) -> usize {
    let mut least = usize::MAX;
    for pool in &pools_by_rank[rank] {
        let draws_on_it = |pools: &&Vec<Pool>| pools.iter().any(|theirs| theirs.id == pool.id);
        let sharers = pools_by_rank.iter().filter(draws_on_it).count();
        let parts = if sharers == 1 || !draws_on_it(&&pools_by_rank[0]) {
            sharers
        } else if rank == 0 {
            2
        } else {
            2 * (sharers - 1)
        };
        least = least.min(pool.bytes / parts);
    }
    least
}

/// The limit that `ulimit -v` sets, if any.
fn address_space_limit() -> Option<usize> {
    let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: libc::RLIM_INFINITY };
    // SAFETY: the pointer is to an `rlimit`.
    unsafe { libc::getrlimit(libc::RLIMIT_AS, &mut limit) };
    (limit.rlim_cur != libc::RLIM_INFINITY).then_some(limit.rlim_cur as usize)
}

/// glibc's `malloc` gives each thread an arena, which reserves 64 MiB of address space however little it holds. Under
/// `ulimit -v`, this keeps the arenas to a sixteenth of the limit. It must be called before any thread starts.
pub fn restrain_malloc() {
    #[cfg(target_env = "gnu")]
    if let Some(limit) = address_space_limit() {
        let arenas = (limit / 16 / (64 * super::MIB)).clamp(1, 1024);
        // SAFETY: it takes only numbers.
        unsafe { libc::mallopt(libc::M_ARENA_MAX, arenas as libc::c_int) };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const VERSION_1: &str = "\
        38 36 0:34 / /sys/fs/cgroup/cpu,cpuacct rw - cgroup cgroup rw,cpu,cpuacct\n\
        40 36 0:36 / /sys/fs/cgroup/memory rw,relatime shared:9 - cgroup cgroup rw,memory";

    #[test]
    fn a_version_1_group_is_limited_by_its_ancestors_too() {
        let files = limit_files("5:cpu,cpuacct:/other\n4:memory:/slurm/job_7\n0::/", VERSION_1);
        let expected = ["slurm/job_7/", "slurm/", ""];
        assert_eq!(
            files,
            expected.map(|group| format!("/sys/fs/cgroup/memory/{group}memory.limit_in_bytes")).map(PathBuf::from)
        );
    }

    #[test]
    fn a_container_sees_its_own_group_as_the_root() {
        let mounts = "40 36 0:36 /docker/3f /sys/fs/cgroup/memory ro - cgroup cgroup rw,memory";
        assert_eq!(
            limit_files("4:memory:/docker/3f", mounts),
            [Path::new("/sys/fs/cgroup/memory/memory.limit_in_bytes")]
        );
    }

    #[test]
    fn a_version_2_group_is_found_wherever_it_is_mounted() {
        let files = limit_files("1:name=systemd:/a\n0::/job:1", "46 36 0:42 / /groups rw - cgroup2 cgroup2 rw");
        assert_eq!(files, ["/groups/job:1/memory.max", "/groups/memory.max"].map(Path::new));
    }

    #[test]
    fn ranks_divide_the_pools_that_they_share() {
        let [first_node, second_node] = [1, 2].map(|id| vec![Pool { id, bytes: 1200 }]);
        let mut pools = vec![first_node; 4];
        pools.extend(vec![second_node; 3]);
        pools[6].push(Pool { id: 3, bytes: 50 });
        let shares: Vec<_> = (0..7).map(|rank| share(rank, &pools)).collect();
        assert_eq!(shares, [600, 200, 200, 200, 400, 400, 50]);
        assert_eq!(share(0, &pools[..1]), 1200);
    }
}
