//! What admins do to clients.

use secrecy::SecretString;
use uuid::Uuid;

use crate::{
    Error, Reason, Result, Sought,
    flows::admin::Admin,
    guards::clients::secret_of,
    records::{ClientSource, OAuthClient, Record, Stamp},
    store::{Commit, Page, PageRequest, retry},
    values::{
        Name, Scopes,
        oauth::{Audience, ClientType, GrantType, ORG, RedirectUri, parse_list},
    },
};

/// `None` leaves a field as it is, or at its default.
#[derive(Default)]
pub struct ClientFields {
    pub redirect_uris: Option<Vec<RedirectUri>>,
    pub post_logout_redirect_uris: Option<Vec<RedirectUri>>,
    pub grant_types: Option<Vec<GrantType>>,
    pub scopes: Option<Scopes>,
    pub audiences: Option<Vec<Audience>>,
    pub first_party: Option<bool>,
}

impl Admin<'_> {
    /// Lists the open clients if `open`, and otherwise those that admins added. Oldest first.
    pub async fn clients(&self, open: bool, page: &PageRequest) -> Result<Page<OAuthClient>> {
        let list = if open { OAuthClient::OPEN } else { OAuthClient::ADDED };
        let mut items: Vec<OAuthClient> =
            self.app.store.listed(&[list], "", page.after.as_deref(), page.limit + 1).await?;
        let has_more = items.len() > page.limit;
        items.truncate(page.limit);
        let last = items.last().filter(|_| has_more);
        let next_cursor = last.map(|last| PageRequest::cursor(&last.position()));
        items.retain(|client| client.expires_at.is_none_or(|end| self.app.now() < end));
        Ok(Page { items, next_cursor })
    }

    pub async fn client(&self, id: &str) -> Result<OAuthClient> {
        self.app.store.get(&OAuthClient::key_for(id)).await?.ok_or(Error::NotFound(Sought::Client))
    }

    /// Returns the client, and its secret if it is confidential.
    pub async fn add_client(
        &self,
        name: Name,
        kind: ClientType,
        fields: &ClientFields,
    ) -> Result<(OAuthClient, Option<SecretString>)> {
        self.require_fresh()?;
        self.app.settings.require_oauth()?;
        let mut client = OAuthClient::new(None, name, kind, ClientSource::Admin, self.app.now());
        client.scopes.extend(self.app.settings.has_orgs().then(|| ORG.to_owned()));
        self.fill(&mut client, fields)?;
        let secret = secret_of(self.app, &client).await?;
        self.app.store.put(&client).await?;
        self.log("add_client", &client.id);
        Ok((client, secret))
    }

    /// Scopes and audiences that the client loses are also lost to the tokens that it already has.
    pub async fn update_client(
        &self,
        id: &str,
        name: Option<&Name>,
        fields: &ClientFields,
    ) -> Result<OAuthClient> {
        let update = self.amend_client("update_client", id, |client| {
            client.name = name.unwrap_or(&client.name).clone();
            self.fill(client, fields)
        });
        update.await
    }

    /// The old secret stops working, and so do the tokens that the client got for itself with it.
    pub async fn replace_client_secret(
        &self,
        id: &str,
    ) -> Result<(OAuthClient, Option<SecretString>)> {
        // Load the root key first, or an outage could void the old secret and return no new one.
        self.app.root_key().await?;
        let replace = self.amend_client("replace_client_secret", id, |client| {
            let salt = client.secret_salt.as_mut();
            *salt.ok_or(Error::Conflict(
                Reason::ClientIsPublic.because("A public client has no secret"),
            ))? = Uuid::new_v4();
            Ok(())
        });
        let client = replace.await?;
        let secret = secret_of(self.app, &client).await?;
        Ok((client, secret))
    }

    /// Its tokens stop working.
    pub async fn delete_client(&self, id: &str) -> Result<()> {
        self.require_fresh()?;
        self.app.store.delete(&self.client(id).await?.key()).await?;
        self.log("delete_client", id);
        Ok(())
    }

    async fn amend_client(
        &self,
        action: &str,
        id: &str,
        edit: impl Fn(&mut OAuthClient) -> Result<()>,
    ) -> Result<OAuthClient> {
        self.require_fresh()?;
        let client = retry(async || {
            let mut client = self.client(id).await?;
            if client.is_open() {
                return Err(Error::Conflict(
                    Reason::ClientIsOpen
                        .because("A client that no admin added can only be deleted"),
                ));
            }
            edit(&mut client)?;
            let read = std::mem::replace(&mut client.revision, Stamp::new());
            let outcome = self.app.store.replace(&client, read, client.revision).await?;
            Ok((outcome == Commit::Done).then_some(client))
        })
        .await?;
        self.log(action, id);
        Ok(client)
    }

    fn fill(&self, client: &mut OAuthClient, fields: &ClientFields) -> Result<()> {
        fn set<T: Clone>(field: &mut T, value: Option<&T>) {
            *field = value.unwrap_or(field).clone();
        }
        set(&mut client.redirect_uris, fields.redirect_uris.as_ref());
        set(&mut client.post_logout_redirect_uris, fields.post_logout_redirect_uris.as_ref());
        set(&mut client.grant_types, fields.grant_types.as_ref());
        set(&mut client.audiences, fields.audiences.as_ref());
        set(&mut client.first_party, fields.first_party.as_ref());
        if let Some(scopes) = &fields.scopes {
            let once_each = parse_list(scopes.as_slice(), |scope| Ok(scope.to_owned()));
            client.scopes = once_each
                .map_err(|problem| Error::field("scopes", Reason::InvalidValue.because(problem)))?;
        }
        if client.kind() == ClientType::Public
            && client.grant_types.contains(&GrantType::ClientCredentials)
        {
            return Err(Error::field(
                "grantTypes",
                Reason::ClientIsPublic.because("client_credentials needs a confidential client"),
            ));
        }
        if client.audiences.iter().any(|audience| audience.is(&self.app.settings.audience)) {
            let problem = Reason::InvalidValue.because("LATCHKEY_AUDIENCE is for your own apps' tokens. Give the API another audience for clients");
            return Err(Error::field("audiences", problem));
        }
        Ok(())
    }
}
