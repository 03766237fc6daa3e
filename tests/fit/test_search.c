#include "support/test.h"

#include "fit/search.h"

// Three noisy figures of three constants. The first two are in the middle of their limits at
// (2, 1); the third pulls against the second, so the best has y = 1.25; and z changes nothing.
static sample measure(vector point, ex_random *noise)
{
    double x = point.at[0];
    double y = point.at[1];
    sample tried = {point, {x * y - 2, 2 * (y - 1), 2 * (y - 1.5)}};
    for (int k = 0; k < 3; k++)
        tried.residuals[k] += ex_random_between(noise, -0.2, 0.2);
    return tried;
}

static search searched(double highest_y, uint64_t seed)
{
    search s = {.dimensions = 3,
                .figures = 3,
                .estimate = {{1, 0.6, 5}},
                .high = {{10, highest_y, 10}},
                .step = {{0.3, 0.2, 0.1}},
                .random = {seed}};
    for (int round = 0; round < 8; round++) {
        for (int i = 0; i < 30; i++) {
            sample tried = measure(search_draw(&s), &s.random);
            assert_between(tried.point.at[1], 0, highest_y);
            search_add(&s, &tried);
        }
        search_move(&s);
    }
    search_clear(&s);
    return s;
}

static void shares_the_miss_between_figures_that_disagree(void **state)
{
    (void)state;
    for (uint64_t seed = 1; seed <= 5; seed++) {
        search s = searched(10, seed);
        assert_near(s.estimate.at[1], 1.25, 0.03);
        assert_near(s.estimate.at[0] * s.estimate.at[1], 2, 0.4);
        assert_near(s.estimate.at[2], 5, 0.3);
        assert_near(s.expected[1], 0.5, 0.05);
        assert_near(s.expected[2], -0.5, 0.05);
    }
}

static void stops_at_a_bound(void **state)
{
    (void)state;
    assert_near(searched(1.1, 1).estimate.at[1], 1.1, 1e-9);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(shares_the_miss_between_figures_that_disagree),
        cmocka_unit_test(stops_at_a_bound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
