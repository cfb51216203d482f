use super::*;

#[tokio::test]
async fn either_signature_or_both_will_do() {
    let server = Server::with(&[ORGS]).await;
    let acme = Saml::new(&server, "acme").await;
    let ways: [fn(&Asked) -> String; 4] = [
        |it| it.honest(ADA),
        |it| signed(&it.response(&it.assertion(ADA))),
        |it| signed(&it.honest(ADA)),
        |it| format!("\u{feff}<?xml version=\"1.0\"?>\r\n{}\r\n", it.honest(ADA)),
    ];
    for way in ways {
        assert_eq!(acme.outcome(way).await.as_deref(), Some(ADA));
    }
    assert_eq!(acme.team.list("/members", "source").await, ["creation", "sso"]);
}

#[tokio::test]
async fn people_are_read_as_each_provider_names_them() {
    let server = Server::with(&[ORGS]).await;
    let acme = Saml::new(&server, "acme").await;
    let (soap, microsoft) =
        ("http://schemas.xmlsoap.org/ws/2005/05/identity/claims", "http://schemas.microsoft.com");
    for names in [
        ["email", "firstName", "lastName", "groups"].map(str::to_owned),
        ["User.email", "User.FirstName", "User.LastName", "memberOf"].map(str::to_owned),
        ["urn:oid:0.9.2342.19200300.100.1.3", "urn:oid:2.5.4.42", "urn:oid:2.5.4.4", "groups"]
            .map(str::to_owned),
        [
            format!("{soap}/emailaddress"),
            format!("{soap}/givenname"),
            format!("{soap}/surname"),
            format!("{microsoft}/ws/2008/06/identity/claims/groups"),
        ],
    ] {
        let values = std::iter::zip(&names, ["Ada@Acme.example", "Ada", "O&apos;Neill", "R&amp;D"]);
        let attributes = String::from_iter(values.map(|(name, value)| {
            format!("<a:Attribute Name=\"{name}\"><a:AttributeValue>\n {value} </a:AttributeValue></a:Attribute>")
        }));
        let end = "</a:AttributeStatement>";
        let trial = acme
            .trial(|it| {
                it.response(&signed(&swap(
                    &it.assertion("opaque"),
                    end,
                    &format!("{attributes}{end}"),
                )))
            })
            .await;
        assert_eq!(
            json!([trial["ok"], trial["email"], trial["name"], trial["groups"]]),
            json!([true, ADA, "Ada O'Neill", ["R&D"]]),
            "{trial}"
        );
    }
}

#[tokio::test]
async fn a_transient_name_leads_to_no_account() {
    let server = Server::with(&[ORGS]).await;
    let acme = Saml::new(&server, "acme").await;
    for email in [ADA, "bob@acme.example"] {
        let write = |it: &Asked| {
            let xml = swap(
                &it.assertion("same"),
                "<a:NameID",
                "<a:NameID Format=\"urn:oasis:names:tc:SAML:2.0:nameid-format:transient\"",
            );
            let mail = format!(
                "<a:AttributeStatement><a:Attribute Name=\"mail\"><a:AttributeValue>{email}</a:AttributeValue></a:Attribute>"
            );
            it.response(&signed(&swap(&xml, "<a:AttributeStatement>", &mail)))
        };
        assert_eq!(acme.outcome(write).await.as_deref(), Some(email));
    }
}

#[tokio::test]
async fn each_check_refuses_a_sign_in_and_is_named_by_a_trial() {
    let server = Server::with(&[ORGS]).await;
    let acme = Saml::new(&server, "acme").await;
    type Case = (&'static str, fn(&Asked) -> String);
    let cases: &[Case] = &[
        ("format", |_| "not XML".to_owned()),
        ("format", |it| it.response("")),
        ("granted", |it| swap(&it.honest(ADA), "status:Success", "status:Responder")),
        ("encryption", |it| it.response("<a:EncryptedAssertion/>")),
        ("signature", |it| it.response(&it.assertion(ADA))),
        ("signature", |it| swap(&it.honest(ADA), "ada@", "owner@")),
        ("certificate", |it| it.response(&KEYS[1].sign(&it.assertion(ADA)))),
        ("certificate", |it| KEYS[1].sign(&it.honest(ADA))),
        ("algorithm", |it| swap(&it.honest(ADA), RSA_SHA256, &format!("{DSIG}rsa-sha1"))),
        ("algorithm", |it| swap(&it.honest(ADA), SHA256, &format!("{DSIG}sha1"))),
        ("algorithm", |it| swap(&it.honest(ADA), "rsa-sha256", "hmac-sha256")),
        ("issuer", |it| it.signed_with(ISSUER, "https://idp.example/other")),
        ("audience", |it| it.signed_with(&it.audience, &format!("{}x", it.audience))),
        ("audience", |it| {
            it.signed_with(&element(&it.assertion(ADA), "a:AudienceRestriction"), "")
        }),
        ("audience", |it| {
            it.signed_with("</a:Conditions>", "<a:AudienceRestriction><a:Audience>x</a:Audience></a:AudienceRestriction></a:Conditions>")
        }),
        ("destination", |it| it.signed_with(&it.acs_url, "https://other.example/acs")),
        ("destination", |it| swap(&it.honest(ADA), &it.acs_url, "https://other.example/acs")),
        ("time", |it| it.signed_with(&it.time(300), &it.time(-120))),
        ("time", |it| {
            it.signed_with(&format!("{}\"><", it.time(300)), &format!("{}\"><", it.time(-120)))
        }),
        ("time", |it| {
            it.signed_with(
                &format!("NotBefore=\"{}", it.time(0)),
                &format!("NotBefore=\"{}", it.time(121)),
            )
        }),
        ("time", |it| it.signed_with(&format!("NotOnOrAfter=\"{}\"", it.time(300)), "")),
        ("request", |it| it.signed_with(&format!("To=\"{}", it.request_id), "To=\"_other")),
        // Only the unsigned envelope names our request.
        ("request", |it| it.signed_with(&format!("InResponseTo=\"{}\"", it.request_id), "")),
        ("subject", |it| it.signed_with("cm:bearer", "cm:holder-of-key")),
        ("email", |it| it.honest("ada")),
        ("domain", |it| it.honest("ada@other.example")),
    ];
    for (number, (check, write)) in cases.iter().enumerate() {
        let trial = acme.trial(write).await;
        assert_eq!(trial["failedCheck"], *check, "case {number}: {trial}");
        let asked = acme.ask().await;
        let reply = acme.answer(&asked, &write(&asked)).await;
        assert!(reply.header("location").contains("error=refused"), "case {number}: {reply:?}");
    }
    let early = |it: &Asked| {
        it.signed_with(
            &format!("NotBefore=\"{}", it.time(0)),
            &format!("NotBefore=\"{}", it.time(120)),
        )
    };
    assert_eq!(acme.outcome(early).await.as_deref(), Some(ADA));
}

#[tokio::test]
async fn a_response_works_once_and_only_for_the_browser_that_asked_and_posted() {
    let server = Server::with(&[ORGS]).await;
    let (acme, other) = (Saml::new(&server, "acme").await, Saml::new(&server, "other").await);
    let asked = acme.ask().await;
    let (state, xml) = (&asked.visit.query["RelayState"], asked.honest(ADA));
    assert!(
        state.len() <= 80 && asked.request_id.starts_with('_') && asked.visit.query["app"] == "1"
    );
    assert!(other.post(state, &xml).await.header("location").contains("restart=1"));
    let callback =
        acme.post(state, &xml).await.header("location").strip_prefix(URL).unwrap().to_owned();
    assert!(acme.post(state, &xml).await.header("location").contains("restart=1"));

    // Someone who has lured this browser to the provider has the cookie or the code, and never both.
    server
        .get(&callback)
        .header("cookie", &acme.ask().await.visit.cookies)
        .await
        .expect_page("error=expired");
    let lured = acme.ask().await;
    acme.post(&lured.visit.query["RelayState"], &lured.honest(ADA)).await.expect(303);
    let without_code =
        format!("login/sso/{}/callback?code=x&state={}", acme.id, lured.visit.query["RelayState"]);
    server
        .get(&without_code)
        .header("cookie", &lured.visit.cookies)
        .await
        .expect_page("error=expired");

    let finish = || server.get(&callback).header("cookie", &asked.visit.cookies);
    server.session_of(&finish().await).await;
    finish().await.expect_page("error=expired");
    assert_eq!(acme.outcome(|_| xml.clone()).await, None);
    let later = acme.ask().await;
    let same_id =
        later.signed_with(&format!("_a{}", later.request_id), &format!("_a{}", asked.request_id));
    assert_eq!(
        acme.answer(&later, &same_id).await.header("location"),
        "/account/sign-in?error=expired"
    );
}

#[tokio::test]
async fn a_dashboards_tile_starts_a_fresh_sign_in_and_cannot_loop() {
    let server = Server::with(&[ORGS]).await;
    let acme = Saml::new(&server, "acme").await;
    let unasked = acme.post("", &acme.ask().await.honest("owner@acme.example")).await;
    assert_eq!((unasked.status, unasked.cookies()), (303, String::new()));
    let afresh = unasked.header("location").strip_prefix(URL).unwrap();
    let sent = server.get(afresh).await;
    server.get(afresh).header("cookie", &sent.cookies()).await.expect_refusal("did not confirm");
    let asked = acme.read(Visit::to(sent.header("location"), sent.cookies()));
    let ada = server.session_of(&acme.answer(&asked, &asked.honest(ADA)).await).await;
    assert_eq!(claims(&ada.token)["email"], ADA);
}
