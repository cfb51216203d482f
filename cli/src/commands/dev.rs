//! `latchkey dev`.

use std::{
    io::{ErrorKind, IsTerminal},
    net::Ipv4Addr,
    path::PathBuf,
    sync::Arc,
};

use clap::Args;
use latchkey_functions::runtime::json_logs;
use tokio::net::TcpListener;

use crate::{
    Failure,
    local::{self, DEFAULT_DATA_DIR, Local, Options},
};

#[derive(Args)]
pub(super) struct Dev {
    /// The port on 127.0.0.1; 0 takes any free one
    #[arg(long, default_value_t = 3000)]
    port: u16,
    /// Where accounts and keys are kept
    #[arg(long, value_name = "DIR", default_value = DEFAULT_DATA_DIR)]
    data_dir: PathBuf,
}

impl Dev {
    pub(super) async fn run(self) -> Result<(), Failure> {
        if std::io::stderr().is_terminal() {
            tracing::subscriber::set_global_default(local::terminal::short_logs())?;
        } else {
            tracing::subscriber::set_global_default(json_logs(std::io::stderr))?;
        }
        let port = self.port;
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await.map_err(|error| match error.kind() {
            ErrorKind::AddrInUse => format!("port {port} is already in use. Stop what is using it, or choose another with --port"),
            _ => format!("cannot listen on port {port}: {error}"),
        })?;
        let _lock = local::lock_for_server(&self.data_dir)?;
        let local = Arc::new(Local::open(Options::from_environment(self.data_dir.clone())).await?);
        // A file or a pipe is a log, and gets no token.
        if std::io::stdout().is_terminal() {
            local.print_mailed_links();
        }
        // By name and not by address, because passkeys work only on a domain.
        let url = format!("http://localhost:{}", listener.local_addr()?.port());
        local.app.settings.default_public_url(|| url.clone());
        local::remember_url(&self.data_dir, local.app.settings.public_url()?)?;
        local::upgrade_once(&self.data_dir, &local.app).await?;
        local.rotate_keys_if_due().await?;
        let policy = if local.app.settings.is_strict() { "strict" } else { "standard" };

        println!(
            "Latchkey is running at {url}\n\
             Inbox: {url}/_dev/mail\n\
             Data:  {}\n\
             Policy: {policy}\n\
             Try it:\n  \
             curl {url}/api/v1/auth/register -d '{{\"email\":\"ada@example.com\",\"password\":\"Plum-tractor-river-7\"}}'\n",
            self.data_dir.display()
        );
        if local.app.settings.has_orgs() && !latchkey_shared::saml::IS_AVAILABLE {
            println!("SAML is left out on this platform. OpenID connections and SCIM work.\n");
        }
        tokio::spawn(Arc::clone(&local).run_workers());
        tokio::spawn(Arc::clone(&local).run_hook_sender());
        Ok(local.serve(listener).await?)
    }
}
