//! Packages from a folder of archives and from a server on loopback. Every project here names its only repository, so
//! nothing looks for Hackage.

use crate::named_trials;
use crate::process::{Outcome, Run};
use crate::sandbox::{Sandbox, listing};
use libtest_mimic::Trial;
use serde_json::json;
use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::{fs, thread};

pub fn trials() -> Vec<Trial> {
    named_trials!("repositories":
        versions_and_flags_are_chosen,
        a_bad_archive_is_refused_and_leaves_nothing,
        a_server_is_asked_only_for_what_the_cache_lacks,
    )
}

/// A project with a cache of its own, whose library depends on `dependencies`.
fn project(url: &str, sandbox: &Sandbox, dependencies: &str) {
    sandbox.write("cabal.project", format!("packages: .\nactive-repositories: only\nrepository only\n  url: {url}\n"));
    sandbox.write(
        "user.cabal",
        format!("name: user\nversion: 1\nlibrary\n  exposed-modules: User\n  build-depends: {dependencies}"),
    );
}

/// Writes `site/package/NAME-VERSION.tar.gz`, whose module `Name` has a constructor such as `Name1`. Gives its `.cabal`.
fn publish(sandbox: &Sandbox, module: &str, version: u32, rest: &str) -> String {
    let name = module.to_lowercase();
    let cabal = format!("name: {name}\nversion: {version}\nlibrary\n  exposed-modules: {module}\n  {rest}\n");
    sandbox.write(&format!("source/{name}-{version}/{name}.cabal"), &cabal);
    let text = format!("module {module} where\ndata {module} = {module}{version}");
    sandbox.write(&format!("source/{name}-{version}/{module}.hs"), text);
    let pack =
        format!("mkdir -p site/package && tar czf site/package/{name}-{version}.tar.gz -C source {name}-{version}");
    sandbox.shell(&pack).run().succeeds();
    cabal
}

/// Checks a module that compiles only with the versions that these constructors belong to.
fn check(sandbox: &Sandbox, constructors: &[&str], options: &[&str]) -> Outcome {
    let imports: String =
        constructors.iter().map(|it| format!("import {0} ({0} ({it}))\n", &it[..it.len() - 1])).collect();
    sandbox.write("User.hs", format!("module User where\n{imports}"));
    sandbox.naira(["check"]).args(options).envs(DIRECT).run()
}

/// Keeps requests for loopback away from any proxy of the machine's.
const DIRECT: [(&str, &str); 2] = [("NO_PROXY", "*"), ("no_proxy", "*")];

fn versions_and_flags_are_chosen() {
    let sandbox = Sandbox::with_empty_cache();
    let url = format!("file+noindex://{}", sandbox.path("site/package").display());
    for version in [1, 2] {
        publish(&sandbox, "Leaf", version, "build-depends: base");
    }
    publish(&sandbox, "Leaf", 3, "build-depends: base >= 4.18");
    publish(
        &sandbox,
        "Twig",
        1,
        "if flag(old)\n    build-depends: base < 3, absent\n  else\n    build-depends: leaf < 2\nflag old",
    );
    publish(&sandbox, "Twig", 2, "build-depends: leaf >= 2");

    project(&url, &sandbox, "leaf, twig");
    check(&sandbox, &["Leaf2", "Twig2"], &["--offline"]).succeeds();
    project(&url, &sandbox, "leaf < 2, twig");
    check(&sandbox, &["Leaf1", "Twig1"], &[]).succeeds();
    sandbox.write("cabal.project.local", "allow-newer: user:leaf");
    check(&sandbox, &["Leaf2", "Twig2"], &[]).succeeds();
    sandbox.write("cabal.project.local", "");
    project(&url, &sandbox, "leaf >= 3");
    check(&sandbox, &["Leaf3"], &[]).succeeds().says("warning: leaf asks for base >=4.18");
    project(&url, &sandbox, "leaf < 2, twig >= 2");
    check(&sandbox, &[], &[]).refuses("no choice of versions").says("twig").says("leaf >=2");
    sandbox.write("site/package/twig-2.cabal", "name: twig\nversion: 2\nlibrary\n  exposed-modules: Twig\n");
    check(&sandbox, &["Leaf1", "Twig2"], &[]).succeeds();
    project(&url, &sandbox, "leaf");
    sandbox.write("cabal.project.freeze", "constraints: any.leaf ==1");
    check(&sandbox, &["Leaf1"], &[]).succeeds();
}

fn a_bad_archive_is_refused_and_leaves_nothing() {
    let sandbox = Sandbox::with_empty_cache();
    project("file+noindex:site/package", &sandbox, "leaf");
    // With a revision beside it, the archive is first opened to be unpacked.
    sandbox.write("site/package/leaf-1.cabal", publish(&sandbox, "Leaf", 1, ""));
    let pack = "tar czPf ../site/package/leaf-1.tar.gz";
    for (spoil, complaint) in [
        ("truncate -s -5 ../site/package/leaf-1.tar.gz".into(), "the archive of leaf-1 is damaged"),
        (format!("{pack} --transform s,Leaf.hs,../../escaped, leaf-1"), "`leaf-1/../../escaped` leaves its folder"),
        (format!("{pack} \"$PWD/leaf-1\""), "leaves its folder"),
        (format!("ln -s .. leaf-1/up && {pack} leaf-1 && rm leaf-1/up"), "`leaf-1/up` is a link"),
        (format!("truncate -s 300M leaf-1/vast && {pack} --sparse leaf-1 && rm leaf-1/vast"), "over 256 MiB"),
    ] {
        sandbox.shell(&format!("cd source && {spoil}")).run().succeeds();
        check(&sandbox, &["Leaf1"], &[]).refuses(complaint);
        assert_eq!(listing(&sandbox.path("cache/naira-packages-1")).len(), 0, "{spoil}");
    }
    publish(&sandbox, "Leaf", 1, "");
    check(&sandbox, &["Leaf1"], &[]).succeeds();
}

/// Serves the sandbox's `site` folder for as long as the tests run, and gives its URL.
fn serve(sandbox: &Sandbox) -> String {
    let (listener, site) = (TcpListener::bind("127.0.0.1:0").unwrap(), sandbox.path("site"));
    let url = format!("http://{}/", listener.local_addr().unwrap());
    thread::spawn(move || {
        for mut stream in listener.incoming().flatten() {
            let request: Vec<_> =
                BufReader::new(&stream).lines().map_while(Result::ok).take_while(|it| !it.is_empty()).collect();
            let body = fs::read(site.join(&request[0].split(' ').nth(1).unwrap()[1..]));
            let (status, body) = body.map_or(("404 Not Found", Vec::new()), |body| ("200 OK", body));
            let head = format!("HTTP/1.1 {status}\r\nContent-Length: {}\r\nConnection: close\r\n\r\n", body.len());
            stream.write_all(&[head.as_bytes(), &body].concat()).unwrap();
        }
    });
    url
}

/// Adds a file to the end of the index.
fn append_to_index(sandbox: &Sandbox, path: &str, text: &str) {
    sandbox.write(&format!("index/{path}"), text);
    sandbox
        .shell(r#"tar rf index.tar -C index "$0" && gzip <index.tar >site/01-index.tar.gz"#)
        .arg(path)
        .run()
        .succeeds();
}

fn publish_leaf(sandbox: &Sandbox, version: u32) {
    append_to_index(sandbox, &format!("leaf/{version}/leaf.cabal"), &publish(sandbox, "Leaf", version, ""));
    let archive = format!("package/leaf-{version}.tar.gz");
    let hash = &sandbox.command("sha256sum").arg(format!("site/{archive}")).run().stdout[..64];
    let targets = json!({ "signed": { "targets": { format!("<repo>/{archive}"): { "hashes": { "sha256": hash } } } } });
    append_to_index(sandbox, &format!("leaf/{version}/package.json"), &targets.to_string());
}

fn a_server_is_asked_only_for_what_the_cache_lacks() {
    let sandbox = Sandbox::with_empty_cache();
    project(&serve(&sandbox), &sandbox, "leaf");
    let update = || sandbox.naira(["update"]).envs(DIRECT).run();
    update().refuses("404");
    publish_leaf(&sandbox, 1);
    check(&sandbox, &["Leaf1"], &["--offline"]).refuses("`--offline` forbids");
    check(&sandbox, &["Leaf1"], &[]).succeeds().says("Fetching the index").says("Fetching leaf-1");

    publish_leaf(&sandbox, 2);
    check(&sandbox, &["Leaf1"], &[])
        .require(|got| got.status.success() && got.stderr.is_empty(), "should fetch nothing");
    update().succeeds().require(|got| got.stdout.contains("has 2 releases"), "should count them");
    check(&sandbox, &["Leaf2"], &["--offline"]).refuses("leaf-2 is not in the cache");
    sandbox.shell("cd site/package && cp leaf-2.tar.gz sound && echo >>leaf-2.tar.gz").run().succeeds();
    check(&sandbox, &["Leaf2"], &[]).refuses("does not have the hash");
    sandbox.shell("cd site/package && mv sound leaf-2.tar.gz").run().succeeds();
    check(&sandbox, &["Leaf2"], &[]).succeeds();

    append_to_index(&sandbox, "leaf/preferred-versions", "leaf <2 || >2");
    append_to_index(
        &sandbox,
        "leaf/1/leaf.cabal",
        "name: leaf\nversion: 1\nlibrary\n  exposed-modules: Leaf\n  build-depends: array < 0.1",
    );
    append_to_index(
        &sandbox,
        "leaf/2/leaf.cabal",
        "name: leaf\nversion: 2\nlibrary\n  exposed-modules: Leaf\n  build-depends: array < 0.2",
    );
    update().succeeds();
    sandbox.shell("truncate -s -9 site/01-index.tar.gz").run().succeeds();
    update().refuses("cannot fetch");
    check(&sandbox, &["Leaf1"], &["--offline"]).succeeds().says("leaf asks for array <0.1");
}
