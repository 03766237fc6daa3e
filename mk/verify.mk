# Rewrites reports/validation.md and its charts, and fails if a figure is out.
.PHONY: validation
validation: $(BUILD)/exeunt
	@$< verify --report reports/validation.md

# make fit CALIBRATION=laboratory BUDGET=300 START='time-gap=0.7 lane=0.8' FIT='--seed 2'
# fits the keys in tests/fit/keys.ini; FIT=--help lists the other options.
CALIBRATION ?= design
BUDGET ?= 200

.PHONY: fit
fit: $(BUILD)/fit
	@$< --calibration $(CALIBRATION) --keys tests/fit/keys.ini --budget $(BUDGET) \
		--start '$(START)' $(FIT)

$(BUILD)/fit: $(call objects,tests/fit/fit.c tests/fit/search.c) $(BUILD)/libexeunt.a
	@echo "LINK $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ $(ENGINE_LIBS) -o $@

$(BUILD)/tests/fit/test_search: $(call objects,tests/fit/search.c)
