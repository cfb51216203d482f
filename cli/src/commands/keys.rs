//! `latchkey keys`.

use clap::Subcommand;
use latchkey_shared::{
    Time, Timestamp,
    keys::{self, Rotation},
    records::PublicKey,
};
use serde::Serialize;

use super::output;
use crate::{Failure, target::Target};

#[derive(Subcommand)]
pub(super) enum Keys {
    /// List the published keys
    List,
    /// Publish a new key, which starts to sign in three hours
    Rotate {
        /// Withdraw every key at once, as after a leak. All access tokens stop working; refresh tokens go on
        #[arg(long)]
        now: bool,
    },
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Row<'a> {
    kid: &'a str,
    status: &'static str,
    created_at: Timestamp,
    signs_from: Timestamp,
    published_until: Option<Timestamp>,
}

impl Keys {
    pub(super) async fn run(self, target: &Target) -> Result<(), Failure> {
        let app = target.open().await?;
        let keys = match self {
            Self::List => keys::published(&app).await?,
            Self::Rotate { now: false } => keys::rotate(&app, Rotation::Planned).await?,
            Self::Rotate { now: true } => keys::rotate(&app, Rotation::Emergency).await?,
        };
        let rows: Vec<Row<'_>> = keys.iter().map(|key| row(key, app.clock.now())).collect();
        let header = ["KID", "STATUS", "SIGNS FROM", "PUBLISHED UNTIL"].map(str::to_owned);
        let lines = rows.iter().map(|row| {
            let until =
                row.published_until.map_or("-".to_owned(), |Timestamp(time)| time.to_string());
            [row.kid.to_owned(), row.status.to_owned(), row.signs_from.0.to_string(), until]
        });
        output::print(target, &rows, &output::table([header].into_iter().chain(lines)))
    }
}

fn row(key: &PublicKey, now: Time) -> Row<'_> {
    let status = match key.signs_until {
        _ if now < key.signs_from => "next",
        Some(until) if until <= now => "retiring",
        _ => "signing",
    };
    Row {
        kid: &key.kid,
        status,
        created_at: Timestamp(key.created_at),
        signs_from: Timestamp(key.signs_from),
        published_until: key.published_until().map(Timestamp),
    }
}
