/* Reports as other programs hand them back. */
#include "support/support.h"

/* Two boxes, as JSON Lines. */
static text report(void) {
    text file = text_stl(box_model(ZERO3, (vec3){3, 2, 1}), "%g");
    text_add(&file, text_stl(box_model(ZERO3, (vec3){6, 5, 4}), "%g").at);
    return read_with(file, "format=json").output;
}

static text as_array(text lines) {
    text array = new_text();
    text_format(&array, "[\n%s]\n", replaced(lines, "}\n{", "},\n{").at);
    return array;
}

static text pretty(text lines) {
    return replaced(replaced(replaced(replaced(lines, ",\"", ",\n  \""), "{", "{\n  "), "}", "\n}"), "\":", "\": ");
}

static uint32_t line_of(text file, const char *words) {
    uint32_t line = 1;
    for (const char *at = file.at; at < strstr(file.at, words); at++) {
        line += *at == '\n';
    }
    return line;
}

static void expect_fault(text file, uint32_t bodies, uint32_t line, const char *words) {
    outcome o = read_with(file, "");
    text wanted = new_text();
    text_format(&wanted, "%u: %s\n", line, words);
    assert_int_equal(o.status, DXFPRIM_BAD_INPUT);
    assert_string_equal(o.messages.at, wanted.at);
    assert_int_equal(o.bodies.count, bodies);
}

static void every_layout_gives_the_same_report(void **state) {
    text lines = report();
    const text forms[] = {lines,
                          pretty(lines),
                          as_array(lines),
                          pretty(as_array(lines)),
                          replaced(as_array(lines), "\n", ""),
                          replaced(pretty(lines), "\n", "\r\n"),
                          replaced(lines, "{", "\xEF\xBB\xBF{"),
                          replaced(lines, "{", "{\"note\":null,"),
                          utf16_of(pretty(as_array(lines)), false),
                          utf16_of(lines, true)};
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        outcome o = read_with(forms[i], "format=json");
        assert_int_equal(o.status, DXFPRIM_OK);
        assert_string_equal(o.output.at, lines.at);
    }
    text empty = new_text();
    text_add(&empty, "[ ]\n");
    assert_int_equal(read_with(empty, "").status, DXFPRIM_OK);
}

static void escapes_become_characters(void **state) {
    text file = replaced(report(), "Part", "facet vertex \\\"\\\\\\/\\b\\f\\n\\r\\t\\u00e9\\uD83D\\udd29");
    assert_string_equal(text_of(read_with(file, "").bodies.at[0], "name"), "facet vertex \"\\/\b\f\n\r\té🔩");
    text wide = utf16_of(replaced(report(), "Part", "@@"), true);
    memcpy((char *)memchr(wide.at, '@', wide.length) - 1, (const unsigned char[]){0xD8, 0x3D, 0xDD, 0x29}, 4);
    assert_string_equal(text_of(read_with(wide, "").bodies.at[0], "name"), "🔩");
}

static void text_in_a_code_page_gets_one_warning(void **state) {
    outcome o = read_with(replaced(report(), "Part", "T\xFCr"), "");
    assert_int_equal(o.bodies.count, 2);
    assert_string_equal(o.messages.at,
                        "1: some text is not UTF-8, so names may be garbled: save the report as UTF-8\n");
}

static void a_fault_has_its_line_and_costs_one_record(void **state) {
    static const char *const faults[][2] = {
        {"\"length\" 3", "expected a colon after the key"},
        {"length: 3", "expected a key in quotes"},
        {"\"length\": 3 mm", "expected a comma or }"},
        {"\"length\": [3 4]", "expected a comma or ]"},
        {"\"length\": NaN", "expected a value"},
        {"\"length\": 1e99", "a number is beyond the limit of 1e90"},
        {"\"length\": [null]", "a list holds null"},
        {"\"length\": \"3", "a string has no closing quote"},
        {"\"\\q\": 3", "an escape in a string stands for no character"},
        {"\"\\u12\": 3", "an escape in a string stands for no character"},
        {"\"\\ud83d\": 3", "an escape in a string stands for no character"},
        {"\"length\": [[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[", "it is nested beyond the limit of 32"},
    };
    const text files[] = {pretty(report()), replaced(pretty(as_array(report())), "\n", "\n  ")};
    for (size_t i = 0; i < 2 * COUNT_OF(faults); i++) {
        text message = new_text();
        text_format(&message, "expected a JSON object: %s", faults[i / 2][1]);
        expect_fault(replaced(files[i % 2], "\"length\": 3", faults[i / 2][0]), 1,
                     line_of(files[i % 2], "\"length\": 3"), message.at);
    }
}

static void a_cut_record_does_not_swallow_the_next(void **state) {
    text file = new_text();
    text_format(&file, "{\"type\":\"box\",\"corner\":\n%s", report().at);
    expect_fault(file, 2, 1, "expected a JSON object: it is cut short");
    text array = as_array(report());
    array.length -= 3;
    expect_fault(array, 2, 3, "the array of records has no end: the file is cut short");
    array.length -= 20;
    expect_fault(array, 1, 3, "expected a JSON object: it is cut short");
}

static void other_json_is_no_report(void **state) {
    expect_fault(replaced(report(), "}\n{", "}\n{\"type\":7}\n{"), 2, 2,
                 "this is not a body from dxfprim --format json");
    expect_fault(replaced(report(), "}\n{", "}\ntotal 2\n{"), 2, 2, "expected a JSON object");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_layout_gives_the_same_report),
        cmocka_unit_test(escapes_become_characters),
        cmocka_unit_test(text_in_a_code_page_gets_one_warning),
        cmocka_unit_test(a_fault_has_its_line_and_costs_one_record),
        cmocka_unit_test(a_cut_record_does_not_swallow_the_next),
        cmocka_unit_test(other_json_is_no_report),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
