//! The mail that invites someone to an organisation.

use secrecy::ExposeSecret;

use super::content::Content;
use crate::{
    Latchkey, Result, crypto,
    records::{Invitation, Inviter, Org, OutboxItem, Stamp},
    store::{Commit, Condition, Write, retry},
    text,
    values::TokenKind,
};

/// A mail that seemed to fail may have arrived, so the links of the last few tries all work.
const MOST_SECRETS: usize = 8;

/// The mail's content and its link. `None` if the invitation is gone.
pub(super) async fn prepare(
    app: &Latchkey,
    item: &OutboxItem,
) -> Result<Option<(Content, String)>> {
    let Some(org_id) = item.org_id else { return Ok(None) };
    let Some(org) = app.store.get::<Org>(&Org::key_for(org_id)).await? else { return Ok(None) };
    retry(async || {
        let stored = app.store.get::<Invitation>(&Invitation::key_for(org_id, &item.to)).await?;
        let is_wanted = |it: &Invitation| it.id == item.id && app.now() < it.expires_at;
        let Some(mut invitation) = stored.filter(is_wanted) else { return Ok(Some(None)) };
        let content = content(app, &org, &invitation).await?;
        // The token is made here and only its hash is stored, so the inviter never has it.
        let (mut token, hash) = crypto::mint(TokenKind::Invitation, org_id, app.now())?;
        token.id = invitation.id;
        invitation.secret_hashes.insert(0, hash);
        invitation.secret_hashes.truncate(MOST_SECRETS);
        let as_read =
            Condition::Revision(std::mem::replace(&mut invitation.revision, Stamp::new()));
        let outcome = app.store.commit(&[Write::put(&invitation, as_read)?]).await?;
        let page = app.settings.page_url(&None, "invitation")?;
        let url = page.replace("{token}", token.encode().expose_secret());
        Ok((outcome == Commit::Done).then_some(Some((content, url))))
    })
    .await
}

async fn content(app: &Latchkey, org: &Org, invitation: &Invitation) -> Result<Content> {
    let mut content =
        Content::of_org_invitation(&app.settings.app_name, &quoted(org.name.as_str()));
    if let Inviter::Member { user_id, .. } = invitation.inviter {
        // The inviter's name is whatever they typed. A verified email is at least their own.
        let inviter = app.store.user(user_id).await?.filter(|user| user.email_verified);
        let from = inviter.and_then(|user| user.email);
        content.body.extend(from.map(|it| text!("mail-org-invitation-from", email = it.as_str())));
    }
    Ok(content)
}

/// A stranger may have chosen the name. It is cut short, and cannot be a URL or end its own quotation.
fn quoted(name: &str) -> String {
    let name = name.replace(is_layout_control, "").replace("://", ": //").replace(['“', '”'], "'");
    let mut shown: String = name.chars().take(60).collect();
    shown.extend((name.chars().count() > 60).then_some('…'));
    shown
}

/// Line separators, and the marks that would reverse the words after the name.
fn is_layout_control(c: char) -> bool {
    matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}
