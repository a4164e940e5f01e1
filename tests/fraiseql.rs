//! The cases of the `FraiseQL` validation guide and reference, whose rules and messages fraise shares.

#[macro_use]
mod common;

use fraise::json::{AnyOfValidator, ConditionalRequiredValidator, OneOfValidator, RequiredIfAbsentValidator};
use fraise::{Validate, ValidationErrors};
use serde::Deserialize;
use serde_json::{Value, json};

type Text = &'static str;

fn text(result: Result<(), ValidationErrors>) -> String {
    result.err().map(|errors| errors.to_string()).unwrap_or_default()
}

fn names(names: &[&str]) -> Vec<String> {
    names.iter().map(ToString::to_string).collect()
}

/// Requires one outcome of a derived type, and of a validator on the JSON itself.
macro_rules! group {
    ([$($field:ident)*], $rule:meta, $validator:expr, $($json:tt => $expected:expr),* $(,)?) => {{
        #[derive(Deserialize, Validate)]
        #[serde(rename_all = "camelCase")]
        #[validate($rule)]
        struct Input { $($field: Option<Value>),* }

        $(
            assert_eq!(text(Input::deserialize(&json!($json)).unwrap().validate()), $expected);
            assert_eq!(text($validator(&json!($json))), $expected);
        )*
    }};
}

#[test]
fn a_post_references_or_creates_its_author() {
    group!([author_id author_payload], one_of(author_id, author_payload),
        |input| OneOfValidator::validate(input, &names(&["authorId", "authorPayload"]), None),
        {"title": "My Post", "content": "Post content", "authorId": "123"} => "",
        {"authorId": null, "authorPayload": {}} => "",
        {} => "Exactly one of [authorId, authorPayload] must be provided, but 0 were provided",
        {"authorId": "1", "authorPayload": {}} => "Exactly one of [authorId, authorPayload] must be provided, but 2 were provided",
    );
}

#[test]
fn a_product_image_is_a_url_or_an_upload() {
    group!([image_url image_file], one_of(image_url, image_file),
        |input| OneOfValidator::validate(input, &names(&["imageUrl", "imageFile"]), None),
        {"imageFile": ""} => "",
        {"imageUrl": "", "imageFile": ""} => "Exactly one of [imageUrl, imageFile] must be provided, but 2 were provided",
    );
}

#[test]
fn an_update_has_a_way_of_contact() {
    group!([email phone address], any_of(email, phone, address),
        |input| AnyOfValidator::validate(input, &names(&["email", "phone", "address"]), None),
        {"email": "a", "phone": "b"} => "",
        {"name": "Ada", "email": null} => "At least one of [email, phone, address] must be provided",
    );
}

#[test]
fn a_trip_has_a_destination() {
    group!([city_id region_id is_flexible], any_of(city_id, region_id, is_flexible),
        |input| AnyOfValidator::validate(input, &names(&["cityId", "regionId", "isFlexible"]), None),
        {"isFlexible": false} => "",
        {"budget": 1} => "At least one of [cityId, regionId, isFlexible] must be provided",
    );
}

#[test]
fn a_premium_checkout_needs_payment_and_billing() {
    group!([is_premium payment_method billing_address],
        conditional_required(if_field_present = is_premium, then_required(payment_method, billing_address)),
        |input| ConditionalRequiredValidator::validate(input, "isPremium", &names(&["paymentMethod", "billingAddress"]), None),
        {} => "",
        {"isPremium": true, "paymentMethod": "card", "billingAddress": {}} => "",
        {"isPremium": true} => "Since 'isPremium' is provided, 'paymentMethod', 'billingAddress' must also be provided",
        {"isPremium": false, "paymentMethod": "card"} => "Since 'isPremium' is provided, 'billingAddress' must also be provided",
    );
}

#[test]
fn an_enterprise_needs_its_legal_details() {
    group!([is_enterprise tax_id legal_address contract_date],
        conditional_required(if_field_present = is_enterprise, then_required(tax_id, legal_address, contract_date)),
        |input| ConditionalRequiredValidator::validate(input, "isEnterprise", &names(&["taxId", "legalAddress", "contractDate"]), None),
        {"name": "Corner shop"} => "",
        {"isEnterprise": true, "legalAddress": {}} => "Since 'isEnterprise' is provided, 'taxId', 'contractDate' must also be provided",
    );
}

#[test]
fn an_order_has_a_saved_address_or_a_whole_one() {
    group!([address_id street city state zip],
        required_if_absent(absent_field = address_id, then_required(street, city, state, zip)),
        |input| RequiredIfAbsentValidator::validate(input, "addressId", &names(&["street", "city", "state", "zip"]), None),
        {"addressId": "1"} => "",
        {"street": "", "city": "", "state": "", "zip": ""} => "",
        {"addressId": null} => "Since 'addressId' is not provided, 'street', 'city', 'state', 'zip' must be provided",
    );
}

#[test]
fn a_search_has_a_saved_location_or_coordinates() {
    group!([saved_location_id latitude longitude],
        required_if_absent(absent_field = saved_location_id, then_required(latitude, longitude)),
        |input| RequiredIfAbsentValidator::validate(input, "savedLocationId", &names(&["latitude", "longitude"]), None),
        {"latitude": 0, "longitude": 0} => "",
        {"latitude": 0} => "Since 'savedLocationId' is not provided, 'longitude' must be provided",
    );
}

#[test]
fn a_cart_combines_rules() {
    #[derive(Deserialize, Validate)]
    #[serde(rename_all = "camelCase")]
    #[validate(one_of(variant_id, custom_size))]
    struct AddToCartInput {
        variant_id: Option<String>,
        custom_size: Option<String>,
        delivery_method: Option<String>,
        #[validate(conditional(when(delivery_method == "express"), then(required)))]
        express_fee_paid: Option<bool>,
    }

    let outcome = |json: &Value| text(AddToCartInput::deserialize(json).unwrap().validate());
    let (express, count) = (
        json!({"deliveryMethod": "express"}),
        "Exactly one of [variantId, customSize] must be provided, but 0 were provided",
    );
    assert_eq!(outcome(&json!({"variantId": "1", "deliveryMethod": "standard"})), "");
    assert_eq!(outcome(&express), format!("expressFeePaid: Field is required\n{count}"));
    let variant =
        OneOfValidator::validate(&express, &names(&["variantId", "customSize"]), Some("addToCartInput.variant"));
    assert_eq!(text(variant), format!("addToCartInput.variant: {count}"));
}

#[test]
fn the_error_response() {
    let required = names(&["paymentMethod", "billingAddress"]);
    let errors = ConditionalRequiredValidator::validate(
        &json!({"isPremium": true}),
        "isPremium",
        &required,
        Some("checkoutInput"),
    );
    let error = &serde_json::to_value(errors.unwrap_err()).unwrap()["errors"][0];
    assert_eq!(
        error["message"],
        "Since 'isPremium' is provided, 'paymentMethod', 'billingAddress' must also be provided"
    );
    assert_eq!(error["path"], "checkoutInput");
}

#[test]
fn a_user() {
    check!(Option<Text>, [required, pattern(r"^[a-zA-Z0-9._%+-]+@[a-zA-Z0-9.-]+\.[a-zA-Z]{2,}$", message = "Invalid email format")],
        passes: [Some("ada@example.com")], fails: [None => "Field is required", Some("ada@example") => "Invalid email format"]);
    check!(Option<Text>, [required, length(min = 8, max = 128), pattern = r"^(?=.*[A-Za-z])(?=.*\d).+$"],
        passes: [Some("engine1843")], fails: [Some("engine") => "Length between 8 and 128; Must match pattern"]);
    check!(Text, [length(min = 3)], passes: ["ada"], fails: ["al" => "Length at least 3"]);
    check!(Option<i32>, [range(min = 0, max = 150)], passes: [None, Some(150)], fails: [Some(151) => "Value between 0 and 150"]);
    check!(Option<Text>, [required, enum_values("active", "inactive", "suspended")],
        passes: [Some("active")], fails: [Some("gone") => "Must be one of: active, inactive, suspended"]);
    check!(Option<Text>, [required, length(min = 11, max = 11), pattern = r"^\d{3}-\d{2}-\d{4}$"],
        passes: [Some("123-45-6789")], fails: [Some("123456789") => "Length between 11 and 11; Must match pattern"]);
}

#[test]
fn a_sale() {
    check!(Text, [length(max = 10)], passes: ["SPRING2030"], fails: ["SPRING-2030" => "Length at most 10"]);
    check!(f64, [range(min = 0)], passes: [0.0], fails: [-0.01 => "Value at least 0"]);
    check!(u32, [range(max = 1000)], passes: [1000], fails: [1001 => "Value at most 1000"]);
    check!(Text, [enum_values("draft", "published", "archived")], passes: ["archived"], fails: ["" => "Must be one of: draft, published, archived"]);
    check!(Option<Text>, [required, length(min = 13, max = 19), checksum = "luhn"],
        passes: [Some("4111111111111111")], fails: [Some("4111") => "Length between 13 and 19; Invalid luhn"]);
    check!(Text, [checksum = "mod97"], passes: ["DE89370400440532013000"], fails: ["DE89370400440532013001" => "Invalid mod97"]);
}

#[test]
fn composed_rules() {
    check!(Text, [all(length(min = 5, max = 50), pattern = "^[a-z]+$")], passes: ["hello"], fails: ["Hi" => "Length between 5 and 50; Must match pattern"]);
    check!(Text, [any(pattern = r"^\d+$", pattern = "^[a-z]+$")], passes: ["12", "ab"], fails: ["a1" => "At least one rule must pass"]);
}

#[test]
fn rules_between_fields() {
    #[derive(Default, Validate)]
    struct Booking {
        #[validate(required)]
        start_date: Option<Text>,
        #[validate(required, cross_field(gt = start_date))]
        end_date: Option<Text>,
        is_premium: bool,
        #[validate(conditional(when(is_premium == true), then(required)))]
        payment_method: Option<Text>,
    }

    let booking = |end, is_premium| Booking {
        start_date: Some("2030-01-02"),
        end_date: Some(end),
        is_premium,
        payment_method: None,
    };
    assert_eq!(common::errors(&booking("2030-01-03", false)), common::NONE);
    assert_eq!(
        common::errors(&booking("2030-01-02", true)),
        ["end_date: Must be gt start_date", "payment_method: Field is required"]
    );
    assert_eq!(common::paths(&Booking::default()), ["start_date", "end_date"]);
}
