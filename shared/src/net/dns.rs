//! Looking up TXT records, by which an organisation proves a domain.

use std::{net::SocketAddr, time::Duration};

use hickory_resolver::{
    Resolver, TokioResolver,
    config::{NameServerConfig, ResolveHosts, ResolverConfig},
    net::{NetError, runtime::TokioRuntimeProvider},
    proto::rr::RData,
};

use super::deadline;
use crate::{Error, Latchkey, Result};

const TRY_TIME: Duration = Duration::from_secs(2);
const ALL_TIME: Duration = Duration::from_secs(5);

/// Each record's text. `None` if DNS gave no answer, which the domain's own servers can cause.
pub(crate) async fn txt_records(app: &Latchkey, name: &str) -> Result<Option<Vec<Vec<u8>>>> {
    // A new resolver each time, since its cache would remember that the record was missing.
    let resolver = resolver(app.settings.dns_server)
        .map_err(|error| Error::Unavailable(format!("there is no DNS resolver: {error}")))?;
    deadline::allow_more(ALL_TIME);
    // The last dot keeps the machine's search domains out of it.
    let lookup = tokio::time::timeout(ALL_TIME, resolver.txt_lookup(format!("{name}.")));
    Ok(match Box::pin(lookup).await {
        Ok(Ok(found)) => {
            let texts = found.answers().iter().filter_map(|record| match &record.data {
                RData::TXT(txt) => Some(txt.txt_data.concat()),
                _ => None,
            });
            Some(texts.collect())
        }
        Ok(Err(error)) if error.is_no_records_found() => Some(Vec::new()),
        Ok(Err(_)) | Err(_) => None,
    })
}

fn resolver(server: Option<SocketAddr>) -> Result<TokioResolver, NetError> {
    let mut builder = match server {
        None => Resolver::builder_tokio()?,
        Some(address) => {
            let mut server = NameServerConfig::udp_and_tcp(address.ip());
            server.connections.iter_mut().for_each(|it| it.port = address.port());
            let config = ResolverConfig::from_name_servers(vec![server]);
            Resolver::builder_with_config(config, TokioRuntimeProvider::default())
        }
    };
    let options = builder.options_mut();
    (options.timeout, options.use_hosts_file) = (TRY_TIME, ResolveHosts::Never);
    builder.build()
}
