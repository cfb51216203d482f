use serde_json::json;

use crate::harness::*;

const ADA: &str = "ada@example.com";

fn register(server: &Server, field: &str, value: serde_json::Value) -> Call {
    let mut body = json!({"email": ADA, "password": PASSWORD});
    body[field] = value;
    server.post("register", body)
}

#[tokio::test]
async fn bodies_as_people_send_them_work_like_clean_ones() {
    let server = Server::start().await;
    let password = "Crème-brûlée-7";
    register(&server, "password", json!(password)).await.expect(201);
    let json = json!({"email": ADA, "password": password}).to_string();
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    for body in [
        format!("\u{feff}{json}\r\n").into_bytes(),
        utf16(&format!("\u{feff}{json}"), u16::to_le_bytes),
        utf16(&format!("\u{feff}{json}"), u16::to_be_bytes),
        utf16(&json, u16::to_le_bytes),
        json.replace('è', "e\u{300}").into_bytes(),
    ] {
        server.call("POST", "login").bytes(body).await.expect(200);
    }
    for content_type in
        ["application/x-www-form-urlencoded", "text/plain", "application/json; charset=utf-8"]
    {
        server
            .call("POST", "login")
            .header("content-type", content_type)
            .bytes(json.clone())
            .await
            .expect(200);
    }
}

#[tokio::test]
async fn an_unreadable_body_gets_its_cause_in_each_surfaces_shape() {
    let server = Server::start().await;
    for (body, cause) in [
        (&b"email=ada%40example.com&password=x"[..], "Send JSON"),
        (b"{\"email\": \"ada@example.com\",}", "not valid JSON"),
        (b"{\"password\": \"cr\xe8me\"}", "UTF-8"),
        (b"[]", "JSON object"),
    ] {
        let send = |path: &str| server.call("POST", path).bytes(body);
        assert!(send("login").await.string("/details/formErrors/0").contains(cause));
        assert!(send("/auth/login").await.expect(400)["message"].as_str().unwrap().contains(cause));
        assert!(send("/api/auth/login").await.expect(400).as_str().unwrap().contains(cause));
    }
    assert!(
        register(&server, "email", json!(7))
            .await
            .expect_field_error("email")
            .contains("must be a string")
    );
}

#[tokio::test]
async fn null_and_blank_optional_fields_a_numeric_phone_and_pasted_tokens_are_understood() {
    let server = Server::start().await;
    let body = json!({"email": ADA, "password": PASSWORD, "name": null, "username": "", "phone": 15551234567_u64, "cookie": null});
    let reply = server.post("register", body).await;
    assert_eq!(reply.expect(201)["user"]["phone"], "15551234567");
    let token = server.last_mail(ADA).await.token();
    server.post("verify-email", json!({"token": format!(" {token}\r\n")})).await.expect(200);
    server.refresh(&format!("{}\n", Account::from(reply).refresh_token)).await.expect(200);
}

#[tokio::test]
async fn input_past_a_limit_is_refused_before_the_store_or_the_hasher_is_reached() {
    let server = Server::start().await;
    let long = |length: usize| format!("Aa1{}", "x".repeat(length - 3));
    for (field, value) in [
        ("password", long(257)),
        ("email", format!("{}@example.com", long(243))),
        ("name", long(201)),
        ("phone", long(33)),
        ("username", long(65)),
    ] {
        register(&server, field, json!(value)).await.expect_field_error(field);
    }
    server.try_login(ADA, &long(257)).await.expect_field_error("password");
    register(&server, "padding", json!(long(64 * 1024)))
        .await
        .expect_error(413, "PAYLOAD_TOO_LARGE");
    assert!(
        server
            .call("POST", "/api/auth/login")
            .bytes(long(64 * 1024 + 1))
            .await
            .expect(413)
            .is_string()
    );
    // Every hash is counted first, so no count means no hash.
    assert!(server.dump(&server.local.app.settings.tables.limits).await.is_empty());

    let at_limits = json!({"email": format!("{}@example.com", long(242)), "password": long(256), "name": long(200), "phone": long(32), "username": long(64)});
    server.post("register", at_limits).await.expect(201);
}

#[tokio::test]
async fn a_password_is_never_trimmed_cut_or_folded() {
    let server = Server::start().await;
    let stem = format!(" Aa1{}", "x".repeat(95));
    register(&server, "password", json!(format!("{stem}a"))).await.expect(201);
    for wrong in [
        format!("{stem}b"),
        format!("{stem}A"),
        format!("{}a", stem.trim()),
        format!("{stem}a "),
        stem.clone(),
    ] {
        server.try_login(ADA, &wrong).await.expect(401);
    }
    server.try_login(ADA, &format!("{stem}a")).await.expect(200);
}

#[tokio::test]
async fn every_spelling_of_an_address_is_one_account_on_every_route() {
    let server = Server::start().await;
    let ada = server.register("Ada@Example.com").await;
    let bob = server.register("bob@example.com").await;
    for spelling in [" ada@example.COM ", "ａｄａ＠ｅｘａｍｐｌｅ.com", "ada@exam\u{200b}ple.com"]
    {
        assert_eq!(server.login(spelling).await.id, ada.id);
        register(&server, "email", json!(spelling)).await.expect(409);
        server.post("request-password-reset", json!({"email": spelling})).await.expect(200);
        assert!(server.last_mail(ADA).await.subject.contains("Reset"));
        server
            .post("change-email", json!({"newEmail": spelling}))
            .bearer(&bob.token)
            .await
            .expect(202);
        assert!(server.last_mail(ADA).await.subject.contains("already have"));
    }
    for refused in [
        "a\u{200b}da@example.com",
        "ada@example.com\r\nBcc: x@example.com",
        "=?utf-8?q?ada?=@example.com",
        "a@b@example.com",
    ] {
        register(&server, "email", json!(refused)).await.expect_field_error("email");
    }
}

#[tokio::test]
async fn a_look_alike_username_is_refused_or_is_its_plain_twin() {
    let server = Server::start().await;
    let register = |name: &str| {
        server.post("/api/auth/register", json!({"username": name, "password": PASSWORD}))
    };
    for name in ["admin", "Straße", "Владимир", "山田たろう"] {
        register(name).await.expect(200);
    }
    for twin in ["ａｄｍｉｎ", "ADMIN", "STRASSE", "владимир"] {
        assert_eq!(register(twin).await.expect(400), "Username already exists.");
    }
    for disguised in [
        "ad\u{200b}min",
        "ad\u{200d}min",
        "admin\u{3164}",
        "\u{202e}nimda",
        "\u{430}dmin",
        "admin\u{fe0f}",
    ] {
        assert!(
            register(disguised).await.expect(400).as_str().unwrap().contains("must not"),
            "{disguised:?}"
        );
    }
}

#[tokio::test]
async fn an_international_domain_is_mailed_in_punycode_and_a_non_ascii_local_part_is_explained() {
    let server = Server::start().await;
    let ada = server.register("ada@bücher.example").await;
    assert_eq!(server.last_mail("ada@bücher.example").await.to, "ada@xn--bcher-kva.example");
    assert_eq!(server.login("ada@xn--bcher-kva.example").await.id, ada.id);
    assert!(
        register(&server, "email", json!("zoë@example.com"))
            .await
            .expect_field_error("email")
            .contains("ASCII")
    );
}
