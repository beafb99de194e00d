# The five papers' studies. QUICK=1 runs their reduced forms; STUDIES=NAME picks some.

STUDIES ?= $(basename $(notdir $(sort $(wildcard reports/*.ini))))

.PHONY: reproduce

reproduce: all | packages
	@PATH="$(abspath $(BUILD))/bin:$$PATH" sh scripts/reproduce.sh \
		$(if $(QUICK),--quick $(BUILD)/reproduce-reduced,$(BUILD)/reproduce) \
		$(STUDIES:%=reports/%.ini)
