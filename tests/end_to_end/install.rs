//! The release archive, used as on a machine that never had the checkout.

use crate::mpi_trial;
use crate::process::Run;
use crate::sandbox::{NAIRA, Sandbox, checkout, locate};
use libtest_mimic::Trial;
use std::env;

pub fn trials() -> Vec<Trial> {
    vec![mpi_trial("install/the_archive_needs_no_checkout_and_no_network", the_archive_stands_alone)]
}

fn the_archive_stands_alone() {
    let sandbox = Sandbox::with_own_cache(true);
    let archive = sandbox.command(checkout("scripts/package")).arg(".").env("NAIRA", NAIRA).run().succeeds().stdout;
    sandbox.command("tar").args(["--extract", "--strip-components=1", "--file", archive.trim()]).run().succeeds();

    // Where the system allows it, an empty directory covers the checkout and the network is gone.
    let hide = format!("mount -t tmpfs none '{}' && ip link set lo up", checkout("").display());
    let isolate = |script: &str| {
        let mut command = sandbox.command("unshare");
        command.args(["--map-root-user", "--mount", "--net", "sh", "-c", &format!("{hide} && {script}")]);
        command
    };
    let isolated = locate("unshare").is_some() && isolate("true").run().status.success();
    let job = "bin/naira setup --mpi >&2 && cd benchmarks && ../bin/naira build --mpi nfib.hs -o ../job && cd .. \
        && bin/naira clean >&2 && rm -r bin benchmarks && mpirun -n 2 ./job 20";
    let mut command = if isolated { isolate(job) } else { sandbox.shell(job) };
    command.env("PATH", env::var_os("PATH").unwrap()).env("CARGO_NET_OFFLINE", "true");
    command.run().succeeds().prints("21891\n");
}
