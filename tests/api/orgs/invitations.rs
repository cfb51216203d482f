use serde_json::json;

use crate::harness::*;

const BOB: &str = "bob@example.com";
const NEW: &str = "new@example.com";

#[tokio::test]
async fn an_invitation_works_once_for_seven_days_and_only_for_its_address() {
    let server = Server::with(&[ORGS]).await;
    let (acme, bob) = (server.team("acme").await, server.person(BOB).await);
    let token = acme.invite(&acme.owner, BOB, "admin").await;
    let mail = server.last_mail(BOB).await;
    assert_eq!(mail.link(), format!("{URL}/account/invitation?token={token}"));
    assert!(mail.text.contains("“acme”") && mail.text.contains("owner@acme.example"), "{mail:?}");
    assert!(!json!(server.items().await).to_string().contains(&token[token.len() - 20..]));

    let eve = server.person("eve@example.com").await;
    server.accept(&eve, &token).await.expect_reason(403, "INVITATION_FOR_ANOTHER_EMAIL");
    server.register_invited(NEW, &token).await.expect_reason(403, "INVITATION_FOR_ANOTHER_EMAIL");
    server.register_invited(BOB, &token).await.expect_reason(409, "EMAIL_TAKEN");
    server.accept(&bob, &with_wrong_secret(&token)).await.expect_error(400, "INVALID_TOKEN");
    let seen = server.post("invitations/check", json!({"token": token})).await.expect(200);
    assert_eq!(
        json!([seen["org"]["name"], seen["role"], seen["hasAccount"]]),
        json!(["acme", "admin", true])
    );

    assert_eq!(statuses([1, 2].map(|_| server.accept(&bob, &token))).await, [200, 400]);
    assert_eq!(server.try_login(BOB, PASSWORD).await.string("/org/role"), "admin");
    acme.try_invite(&acme.owner, BOB, "member").await.expect_reason(409, "ALREADY_MEMBER");
    acme.remove(&acme.owner, &bob).await.expect(204);
    server.accept(&bob, &token).await.expect(400);

    let late = acme.invite(&acme.owner, NEW, "member").await;
    server.advance(7 * DAY + 1);
    server.register_invited(NEW, &late).await.expect_error(400, "INVALID_TOKEN");
}

#[tokio::test]
async fn the_inviter_learns_neither_the_token_nor_whether_there_is_an_account() {
    let (server, injector) = Server::injected(&[ORGS]).await;
    let acme = server.team("acme").await;
    server.person(BOB).await;
    let mut seen = Vec::new();
    for email in [BOB, NEW] {
        let (reply, calls) =
            injector.watch(None, acme.try_invite(&acme.owner, email, "member")).await;
        let fields = Vec::from_iter(reply.expect(201).as_object().unwrap().keys().cloned());
        assert!(!reply.text.contains("lki_") && fields.len() == 4, "{}", reply.text);
        seen.push((fields, Vec::from_iter(calls.into_iter().map(|call| call.operation))));
    }
    assert_eq!(seen[0], seen[1]);
    server.settle().await;
    assert!(!acme.call(&acme.owner, "GET", "/invitations").await.text.contains("lki_"));
}

#[tokio::test]
async fn a_newcomer_signs_up_verified_and_in_the_organisation_even_where_sign_up_is_closed() {
    for policy in ["standard", "strict"] {
        let server = Server::with(&[ORGS]).await;
        let acme = server.team("acme").await;
        let [token, outsiders] = [
            acme.invite(&acme.owner, NEW, "admin").await,
            acme.invite(&acme.owner, "x@elsewhere.example", "member").await,
        ];
        let settings = [
            ("LATCHKEY_POLICY", policy),
            ("LATCHKEY_SIGN_UP", "closed"),
            ("LATCHKEY_SIGN_UP_DOMAINS", "example.com"),
        ];
        let server = server.restart(&settings).await;
        let hook = server.hook(&["before.sign_up"]).await;
        server.try_register(NEW).await.expect(403);
        let refused = server.register_invited("x@elsewhere.example", &outsiders).await;
        assert!(refused.text.contains("EMAIL_DOMAIN_NOT_ALLOWED"), "{refused:?}");
        hook.answer(json!({"deny": "No"}));
        server.register_invited(NEW, &token).await.expect(403);
        assert_eq!(hook.take_one().json["data"]["method"], "invitation");

        hook.answer(json!({}));
        let joined = server.register_invited("New@Example.com", &token).await;
        assert_eq!(joined.expect(201)["user"]["emailVerified"], true);
        assert_eq!(joined.string("/org/role"), "admin");
        assert_eq!(server.standing(&joined.string("/token")).await["slug"], "acme");
        assert_eq!(server.mails(NEW).await.len(), 0);
        server.login(NEW).await;
    }
}

#[tokio::test]
async fn whoever_only_typed_the_address_neither_sees_nor_keeps_the_invitation() {
    let server = Server::with(&[ORGS]).await;
    let (acme, squatter) = (server.team("acme").await, server.register(BOB).await);
    let token = acme.invite(&acme.owner, BOB, "member").await;
    let id = acme.list("/invitations", "id").await.remove(0);
    assert_eq!(server.get("invitations").bearer(&squatter.token).await.json["items"], json!([]));
    for route in ["invitations/accept", "invitations/decline"] {
        server.post(route, json!({"id": id})).bearer(&squatter.token).await.expect(403);
    }

    // The mailbox's owner takes the account with a reset, and then joins.
    server.reset_password(BOB, NEW_PASSWORD).await;
    let bob = Account::from(server.try_login(BOB, NEW_PASSWORD).await);
    server.accept(&bob, &token).await.expect(200);
    server.switch(&squatter, "acme").await.expect(401);
}

#[tokio::test]
async fn the_token_verifies_the_email_of_the_account_that_accepts_it() {
    let server = Server::with(&[ORGS]).await;
    let (acme, bob) = (server.team("acme").await, server.register(BOB).await);
    server.accept(&bob, &acme.invite(&acme.owner, BOB, "owner").await).await.expect(200);
    assert_eq!(server.me(&bob.token).await.expect(200)["user"]["emailVerified"], true);
}

#[tokio::test]
async fn a_waiting_invitation_is_listed_and_can_be_declined_replaced_or_taken_back() {
    let server = Server::with(&[ORGS]).await;
    let (acme, bob) = (server.team("acme").await, server.person(BOB).await);
    let waiting =
        async || server.get("invitations").bearer(&bob.token).await.expect(200)["items"].take();
    let answer =
        |how, id| server.post(&format!("invitations/{how}"), json!({"id": id})).bearer(&bob.token);

    let replaced = acme.invite(&acme.owner, BOB, "admin").await;
    let id = acme.try_invite(&acme.owner, BOB, "member").await.string("/id");
    assert_eq!(
        waiting().await,
        json!([{"id": id, "org": {"id": acme.id, "name": "acme"}, "role": "member"}])
    );
    server.accept(&bob, &replaced).await.expect(400);
    answer("decline", id.clone()).await.expect(204);
    answer("accept", id).await.expect(404);

    let id = acme.try_invite(&acme.owner, BOB, "member").await.string("/id");
    acme.call(&acme.owner, "DELETE", &format!("/invitations/{id}")).await.expect(204);
    assert_eq!((waiting().await, acme.list("/invitations", "id").await.len()), (json!([]), 0));

    answer("accept", acme.try_invite(&acme.owner, BOB, "member").await.string("/id"))
        .await
        .expect(200);
    assert_eq!(acme.list("/members", "source").await, ["creation", "invitation"]);
}

#[tokio::test]
async fn an_invitation_dies_for_good_when_its_inviter_loses_the_right_to_give_it() {
    let server = Server::with(&[ORGS]).await;
    let acme = server.team("acme").await;
    for (number, loss) in ["member", "removal", "deletion", "admin"].into_iter().enumerate() {
        let inviter = acme.hire(&format!("inviter{number}@example.com"), "owner").await;
        let [high, low] = ["high", "low"].map(|name| format!("{name}{number}@example.com"));
        let tokens = [
            acme.invite(&inviter, &high, "owner").await,
            acme.invite(&inviter, &low, "member").await,
        ];
        let lost = match loss {
            "removal" => acme.remove(&acme.owner, &inviter),
            "deletion" => server.delete("me").bearer(&inviter.token),
            role => acme.set_role(&acme.owner, &inviter, role),
        };
        assert!(lost.await.status < 300);
        if loss != "deletion" {
            acme.put(&inviter.id, "owner").await;
        }
        server.register_invited(&high, &tokens[0]).await.expect(400);
        server.register_invited(&low, &tokens[1]).await.expect(if loss == "admin" {
            201
        } else {
            400
        });
    }
    assert_eq!(acme.list("/invitations", "email").await, [""; 0]);
}

#[tokio::test]
async fn one_mailbox_gets_few_invitations_and_an_organisations_name_stays_text() {
    let server = Server::with(&[ORGS]).await;
    let acme = server.team("acme").await;
    let name = "<a href=\"https:\u{202a}//evil.example\">Pay</a>";
    acme.change(&acme.owner, json!({"name": name})).await.expect(200);
    for status in [201, 201, 201, 201, 201, 429] {
        acme.try_invite(&acme.owner, NEW, "member").await.expect(status);
    }
    acme.try_invite(&acme.owner, BOB, "member").await.expect(201);
    let mail = server.last_mail(NEW).await;
    assert!(!mail.html.contains("\">Pay</a>") && !mail.subject.contains("Pay"), "{mail:?}");
    assert!(!mail.text.contains("://evil"), "{mail:?}");
    // More organisations buy no more than ten a day, so that others can still invite the address.
    let second = server.team_of(&acme.owner, "second").await;
    for _ in 0..5 {
        second.try_invite(&second.owner, NEW, "member").await.expect(201);
    }
    server.advance(HOUR + 1);
    second.try_invite(&second.owner, NEW, "member").await.expect(429);
    // The limit is not one that a stranger can use up for the address's own mail.
    server.register_verified(NEW).await;
}
