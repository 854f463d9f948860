//! Fetches a URL. Proxies are taken from the usual variables, such as `HTTPS_PROXY`.

use crate::error::{Error, Result, reason};
use crate::host::Host;
use std::io::{self, Read};
use std::time::Duration;

/// How long a server may take to accept a connection, and then to begin its answer.
const PATIENCE: Duration = Duration::from_secs(30);
/// Even the index of Hackage on a slow line takes less.
const LONGEST_DOWNLOAD: Duration = Duration::from_secs(3600);

/// The body of an answer, which reports its progress as it is read.
pub struct Download {
    body: ureq::BodyReader<'static>,
    report: Box<dyn FnMut(u64)>,
}

/// `what` names the thing for the user.
pub fn start(url: &str, what: &str, host: &dyn Host) -> Result<Download> {
    if host.is_offline() {
        let message = format!("{what} is not in the cache, and `--offline` forbids fetching it");
        return Err(Error::new(message).hint("build once without `--offline`, on a machine that shares this cache"));
    }
    // This fails only if it has been done already.
    #[allow(deprecated, reason = "the other provider is a large C library, which takes minutes to build")]
    let _ = rustls::crypto::ring::default_provider().install_default();
    let settings = ureq::Agent::config_builder()
        .user_agent(concat!("naira/", env!("CARGO_PKG_VERSION")))
        .https_only(url.starts_with("https:"))
        .timeout_connect(Some(PATIENCE))
        .timeout_recv_response(Some(PATIENCE))
        .timeout_recv_body(Some(LONGEST_DOWNLOAD));
    let response = settings.build().new_agent().get(url).call().map_err(|error| failure(url, &error))?;
    let report = host.downloading(what, response.body().content_length());
    Ok(Download { body: response.into_body().into_reader(), report })
}

pub fn failure(url: &str, error: &impl std::fmt::Display) -> Error {
    Error::new(format!("cannot fetch {url}: {}", reason(error)))
}

impl Read for Download {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.body.read(buffer)?;
        (self.report)(count as u64);
        Ok(count)
    }
}
