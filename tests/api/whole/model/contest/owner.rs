//! The owner's way in, and what the manual promises her.

use serde_json::{Value, json};

use super::{
    Origin, Round, Stage,
    intruder::{Step, unvouched},
};
use crate::harness::*;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Way {
    Link,
    Code,
    Provider,
    Reset,
    Undo,
    AdminsRecovery,
}

impl Round<'_> {
    pub(super) async fn come_back_and_judge(&mut self) {
        let way = self.way_in();
        println!("She comes in by {way:?}");
        let reply = Box::pin(self.come_in(way)).await;
        self.her_data_is_hers(&reply.expect(200)["user"], way);
        let hers = Account::from(reply);
        Box::pin(self.he_has_nothing(&hers)).await;
        Box::pin(self.she_can_do_everything(&hers)).await;
    }

    /// Any that the manual gives for her plight.
    fn way_in(&mut self) -> Way {
        let is_verified = self.origin == Origin::Hers
            || (self.did(Step::AdminVerifies) && self.origin != Origin::HisIdentity);
        if self.did(Step::TurnsTotpOn) {
            Way::AdminsRecovery
        } else if self.undo_token.is_some() {
            Way::Undo
        } else if is_verified {
            Way::Reset
        } else {
            self.rng.choice([Way::Link, Way::Code, Way::Provider, Way::Reset]).unwrap()
        }
    }

    async fn come_in(&mut self, way: Way) -> Reply {
        let (Stage { server, admin, corp, .. }, email) = (self.stage, &self.email.clone());
        let reset = |token: String| {
            let body = json!({"token": token, "newPassword": NEW_PASSWORD, "signIn": true});
            server.post("reset-password", body)
        };
        let call = match way {
            Way::Link => {
                let token = server.mailed_token("request-login-link", email).await;
                server.post("login/link", json!({"token": token}))
            }
            Way::Code => {
                let code = server.mailed_code(email).await;
                server.post("login/code", json!({"email": email, "code": code}))
            }
            Way::Provider => {
                corp.try_native(json!({"sub": format!("hers-{email}"), "email": email}))
            }
            Way::Reset => reset(server.mailed_token("request-password-reset", email).await),
            Way::Undo | Way::AdminsRecovery => {
                let id = self.first_id.as_ref().unwrap();
                let take_back = || match (way, &self.undo_token) {
                    (Way::Undo, Some(token)) => server.try_undo(token),
                    _ => {
                        server.on_user(admin, "POST", id, "/recover").json(json!({"email": email}))
                    }
                };
                if self.undo_token.is_some() && self.rng.bool() {
                    self.it_deletes_no_bystander(take_back()).await;
                }
                self.while_he_writes(take_back()).await.expect(200);
                let mails = server.mails(email).await;
                reset(mails.iter().rfind(|it| it.text.contains("was recovered")).unwrap().token())
            }
        };
        let reply = self.while_he_writes(call).await;
        match reply.json["details"]["mfaToken"].as_str() {
            Some(token) => {
                let code = self.her_recovery_codes.pop().expect("she is asked for his code");
                server.post("login/mfa", json!({"mfaToken": token, "recoveryCode": code})).await
            }
            None => reply,
        }
    }

    async fn while_he_writes(&self, hers: Call) -> Reply {
        let server = self.stage.server;
        let Some(his) = self.loot.sessions.last() else { return hers.await };
        let theft = |count: u32| match count % 4 {
            0 => server.post("mfa/totp", json!({})),
            _ => server.patch("me", json!({"metadata": {"count": count}})),
        };
        under_fire(|count| theft(count).bearer(&his.token), hers).await
    }

    async fn it_deletes_no_bystander(&self, take_back: Call) {
        let Stage { server, admin, .. } = self.stage;
        let invite = server.post("admin/users", json!({"email": self.email}));
        let invited = invite.bearer(&admin.token).await;
        if invited.status == 201 {
            take_back.await.expect(409);
            server.on_user(admin, "DELETE", &invited.string("/user/id"), "").await.expect(204);
        }
    }

    fn her_data_is_hers(&self, user: &Value, way: Way) {
        let is_his_sign_up = matches!(self.origin, Origin::HisPassword(_) | Origin::HisIdentity);
        assert_eq!(json!([user["email"], user["emailVerified"]]), json!([self.email, true]));
        if self.did(Step::AdminGivesRole)
            || matches!(self.origin, Origin::Imported | Origin::Invited)
        {
            assert_eq!(user["role"], "Editor");
        }
        if !is_his_sign_up {
            assert_eq!(user["id"].as_str(), self.first_id.as_deref());
        } else if !self.did(Step::AdminVerifies) && way != Way::AdminsRecovery {
            let is_shown = user["profileInherited"] == true && !self.loot.sessions.is_empty();
            let has_his_name = user["name"] == "mallory";
            let has_his_rights = user["groups"] != json!([]) && self.loot.sessions.is_empty();
            assert!((is_shown || !has_his_name) && !has_his_rights, "{user}");
        }
    }

    async fn he_has_nothing(&self, hers: &Account) {
        let (Stage { server, corp, app, .. }, loot) = (self.stage, &self.loot);
        let mut replies = vec![server.try_login(&self.email, PASSWORD).await];
        for session in &loot.sessions {
            replies.push(server.me(&session.token).await);
            replies.push(server.refresh(&session.refresh_token).await);
        }
        replies.extend(together(loot.keys.iter().map(|key| server.me(key))).await);
        for passkey in &loot.passkeys {
            replies.push(server.try_passkey(passkey).await);
        }
        for subject in &loot.subjects {
            replies.push(corp.try_native(unvouched(subject, &self.email)).await);
        }
        for reply in replies {
            let passes_a_step = reply.json["error"] == "MFA_REQUIRED";
            let is_in = reply.json["user"]["id"] == hers.id;
            assert!(!is_in && !passes_a_step && reply.status < 500, "{reply:?}");
        }
        for issued in &loot.client_tokens {
            app.assert_dead(issued).await;
        }
    }

    async fn she_can_do_everything(&self, hers: &Account) {
        let Stage { server, app, .. } = self.stage;
        server.patch("me", json!({"name": "Ada"})).bearer(&hers.token).await.expect(200);
        server.me(&server.create_key(hers, &[]).await).await.expect(200);
        server.try_passkey(&server.add_passkey(hers).await.0).await.expect(200);
        app.assert_works(&app.connect(hers).await).await;
        let listed = server.get("sessions").bearer(&hers.token).await.expect(200);
        assert_eq!(listed["items"].as_array().unwrap().len(), 3, "{listed}");
    }
}
