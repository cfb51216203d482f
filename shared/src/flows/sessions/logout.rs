//! Logging out.

use super::refresh;
use crate::{
    Latchkey, Result,
    guards::caller::SignedIn,
    records::{EventKind, Record},
    store::Condition,
    values::Client,
};

pub async fn log_out(app: &Latchkey, caller: &SignedIn, everywhere: bool) -> Result<()> {
    let end = caller.amend(app, |change, session| {
        change.delete(session.key(), Condition::Present);
        change.log(EventKind::Logout)?;
        if everywhere {
            change.user.end_sessions();
            change.log(EventKind::AllSessionsEnded)?;
        }
        Ok(())
    });
    end.await.map(drop)
}

pub async fn log_out_by_refresh_token(
    app: &Latchkey,
    client: Client,
    token: &str,
    everywhere: bool,
) -> Result<()> {
    log_out(app, &refresh::session_of(app, client, token).await?, everywhere).await
}
