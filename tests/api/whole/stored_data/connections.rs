//! What format 2 added to a dump: groups, identities, providers, clients, grants and hooks.

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::harness::*;

const BOB: &str = "bob@example.com";
const HOOK: &str = "https://hooks.example/latchkey";

#[derive(Serialize, Deserialize)]
pub struct Connections {
    user: Value,
    refresh_token: String,
    client_id: String,
    client_secret: String,
    client_access_token: String,
    client_refresh_token: String,
    registered_client_id: String,
    registered_client_refresh_token: String,
    hook_secret: String,
}

impl Connections {
    pub async fn make(server: &Server) -> Self {
        let admin = server.register_admin("root@example.com").await;
        let bob = server.corp().await.sign_in(json!({"email": BOB, "name": "Bob"})).await;
        let rights = json!({"groups": ["staff"], "appMetadata": {"plan": "pro"}});
        let user = server.on_user(&admin, "PATCH", &bob.id, "").json(rights).await.expect(200);
        let app = server.app(&admin, json!({})).await;
        let issued = app.connect(&bob).await;
        let metadata = json!({"redirect_uris": [CALLBACK], "token_endpoint_auth_method": "none"});
        let id = server.post("/oauth/register", metadata).await.string("/client_id");
        let registered = App { server, id, secret: None };
        let registered_tokens = registered.sign_in(&server.browser(&bob), &[]).await;
        let hook = json!({"url": HOOK, "events": ["before.token"]});
        let hook = server.post("admin/hooks", hook).bearer(&admin.token).await;
        Self {
            user,
            refresh_token: bob.refresh_token,
            client_id: app.id,
            client_secret: app.secret.unwrap(),
            client_access_token: issued.access,
            client_refresh_token: issued.refresh,
            registered_client_id: registered.id,
            registered_client_refresh_token: registered_tokens.refresh,
            hook_secret: hook.string("/secret"),
        }
    }

    pub async fn assert_work(self, server: &Server, corp: &Provider<'_>) {
        corp.host.take();
        corp.answer_at(HOOK, json!({"claims": {"tenant": "acme"}}));
        let bob = Account::from(server.refresh(&self.refresh_token).await);
        assert!(corp.host.take_one().is_signed_with(&self.hook_secret));
        assert_eq!(claims(&bob.token)["tenant"], "acme");
        let user = server.me(&bob.token).await.expect(200)["user"].take();
        for (field, stored) in self.user["user"].as_object().unwrap() {
            assert_eq!(user[field], *stored, "{field}");
        }
        assert_eq!(corp.sign_in(json!({"email": null})).await.id, bob.id);

        let app = App { server, id: self.client_id, secret: Some(self.client_secret) };
        server.check_for_api(&self.client_access_token).await.expect(200);
        app.refresh(&self.client_refresh_token).await.expect(200);
        let agreed = [("scope", "openid offline_access"), ("resource", API), ("prompt", "none")];
        let again = server.browser(&bob).open(&app.authorize_url(&agreed)).await;
        assert!(again.returned().contains_key("code"), "{again:?}");
        let registered = App { server, id: self.registered_client_id, secret: None };
        registered.refresh(&self.registered_client_refresh_token).await.expect(200);
        let grants = server.get("grants").bearer(&bob.token).await.expect(200);
        assert_eq!(grants["items"].as_array().unwrap().len(), 2);
    }
}
