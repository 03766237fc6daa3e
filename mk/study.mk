# Checks of studies that need outside programs or minutes, and the sample study.
.PHONY: sample-study test-clients test-cluster bench-study

sample-study: $(BUILD)/exeunt
	@rm -rf $(BUILD)/sample-study
	@$< batch floorplans/school.svg --runs 50 --lose-each-exit --required 120 --report \
		--out $(BUILD)/sample-study
	@mkdir -p reports/school-study
	@cp $(addprefix $(BUILD)/sample-study/,report.html report.pdf statistics.csv) reports/school-study

# PedPy, SciPy and LibreOffice read what Exeunt wrote.
test-clients: $(BUILD)/exeunt
	@scripts/packages.sh install clients
	@[ -x $(BUILD)/clients/bin/pip ] || python3 -m venv $(BUILD)/clients
	@$(BUILD)/clients/bin/pip install --quiet --disable-pip-version-check pedpy==1.5.1 scipy
	@$(BUILD)/clients/bin/python tests/study/clients.py $<

test-cluster: $(BUILD)/exeunt
	@scripts/packages.sh install cluster
	@tests/study/cluster.sh $<

bench-study: $(BUILD)/exeunt
	@scripts/packages.sh install study-bench
	@python3 tests/study/bench.py $<

# Makes the tutorial's picture anew.
.PHONY: tutorial-picture
tutorial-picture: $(BUILD)/exeunt
	@$< check docs/drawings/clinic.svg --quiet --picture docs/drawings/clinic-check.png
