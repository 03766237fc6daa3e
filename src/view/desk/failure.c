#include "view/desk/failure.h"

bool failure(ex_error *error, ex_status status, const char *format, ...)
{
    if (!error)
        return false;
    va_list arguments;
    va_start(arguments, format);
    g_vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    error->status = status;
    return false;
}

char *without_source(const char *message)
{
    g_autoptr(GRegex) place =
        g_regex_new("^(--set '.*?'|.*?\\.(ini|svgz?)(:\\d+)*): ", G_REGEX_CASELESS, 0, NULL);
    g_autofree char *valid = g_utf8_make_valid(message, -1);
    char *reason = g_regex_replace_literal(place, valid, -1, 0, "", 0, NULL);
    reason[0] = g_ascii_toupper(reason[0]);
    return reason;
}
