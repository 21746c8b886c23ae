# What has been released: see test_interface.py.
python:
  dse.Calibration: ''
  dse.Comparison: ''
  dse.Costs: ''
  dse.Design: base keys
  dse.ErrorRates: ''
  dse.Evaluation: ''
  dse.Exploration: ''
  dse.InputError: ''
  dse.calibrate: table liberty dont_use memories out max_frames errors seed workers report
  dse.cost: design keys
  dse.evaluate: design keys
  dse.explore: study out trials seed workers scheduler keys
  dse.fer: design keys
  dse.report: folder
  dse.rtl: base out frames seed keys
  dse.sweep: design keys
  dse.synth: base liberty dont_use xilinx ecp5 keys
  dse.threshold: design workers keys
  dse.whatif: base keys
  codes.Code: ''
  codes.InputError: ''
  codes.named_code: name z base_rows
  codes.read_code: source options
  codes.regular_code: dv dc n z seed girth
  costmodels.Technology: ''
  costmodels.named_technology: name
  studies.presets: ''
  studies.shipped: ''
  dse.ArchitectureFamily: ''
  dse.ChannelPlugin: name outputs keys about examples
  dse.Choice: ''
  dse.Decoded: ''
  dse.DecoderPlugin: name decode soft about keys blocks architectures max_iterations examples
  dse.Difference: ''
  dse.FailingPattern: ''
  dse.Flag: ''
  dse.Key: name about kind default
  dse.Number: low high above whole words
  dse.PartCosts: ''
  dse.Recipe: ''
  dse.improve: design loss minutes out seed workers scheduler keys
  dse.Results: ''
  dse.Rtl: ''
  dse.Synthesis: ''
  dse.Table: title header rows labels notes
  dse.Threshold: ''
  dse.Thresholds: ''
  dse.check: name keys
  dse.decode: design frames trace keys
  dse.register: thing
  codes.TannerGraph: n m rows columns row_starts by_column column_starts layer_starts
  costmodels.ADDER: ''
  costmodels.FLIP_FLOP: ''
  costmodels.GATE: ''
  costmodels.MUX: ''
  costmodels.NOTHING: ''
  costmodels.REGISTER_DELAY: ''
  costmodels.WIRE: ''
  costmodels.XOR: ''
  costmodels.Architecture: ''
  costmodels.Block: ''
  costmodels.BlockDiagram: parts path cycles_per_iteration cycles_per_frame
  costmodels.Circuit: ''
  costmodels.Component: ''
  costmodels.Datapath: ''
  costmodels.Part: ''
  costmodels.Ram: ''
  costmodels.Register: ''
  costmodels.RegisterFile: ''
  costmodels.Structure: ''
  costmodels.Timing: ''
  costmodels.Workload: ''
  costmodels.adder: ''
  costmodels.chain: ''
  costmodels.comparator: ''
  costmodels.component: name parameters
  costmodels.fan_out: ''
  costmodels.ones_counter: ''
  costmodels.tree: ''
flags:
  decode: --in --out --trace --json --plugin
  explore: --out --trials --seed --workers --scheduler --json --csv --plot --plugin --format --figures --baseline --no-intervals --x --y --series
  improve: --loss --minutes --out --seed --workers --scheduler --json --csv --plot --plugin --format --figures --baseline --no-intervals --x --y --series
  report: --json --csv --plot --plugin --format --figures --baseline --no-intervals --x --y --series
  evaluate: --errors --max-frames --method --seed --workers --scheduler --json --csv --plot --plugin --format --figures --baseline --no-intervals --x --y --series --across
  whatif: --errors --max-frames --method --seed --workers --scheduler --json --csv --plot --plugin --format
  fer: --errors --max-frames --method --seed --workers --scheduler --json --csv --plot --plugin --format --figures --baseline --no-intervals --x --y --series --across
  cost: --json --csv --plot --plugin --format --figures --baseline --no-intervals --x --y --series --across
  threshold: --workers --json --csv --plot --plugin --format
  code: --out --json --csv --plot --format
  component: --json --csv --plot --plugin --format
  calibrate: --liberty --dont-use --memories --out --errors --max-frames --seed --workers --json --csv --plot --plugin --format
  rtl: --out --frames --seed --json --plugin
  synth: --liberty --dont-use --xilinx --ecp5 --json --plugin
  list: --out --json --plugin
keys: >-
  code dv dc z n code_seed base_rows code_format code_variable transpose zero_block z_scaling punctured errors_on
  k sent_bits shortened modulation interleaver reads channel_table q_channel clip_messages regroup
  crossover ebn0 target_fer target_ber decoder channel max_iterations early_stop momentum channel_weight allocation
  allocation_seed p0 type3_share rng rng_length rng_share rng_taps rng_seed schedule framing framing_bits q q_app scale
  rounding offset second_min_offset gain technology node_nm voltage clock architecture rows_per_layer parallelism memory
  compressed permutation max_finder cores io_width serves stop_test pipeline_stages blocks_per_cycle
  framing_by_degree frames_in_flight input_shifter shift_step rng_gate stage device paper girth shifts
presets: >-
  best-vnsa le2015-gdbf le2015-ivrg le2015-lfsr-20 le2015-lfsr-40 le2015-lfsr-60 le2015-lfsr-80 le2015-lfsr le2018-csts
  le2018-gdbf le2018-vnsa-im le2018-vnsa momentum-vnsa nguyenly2017-ms-compressed nguyenly2017-ms-full-compressed
  nguyenly2017-ms-full nguyenly2017-ms nguyenly2017-ns-faid-2-compressed nguyenly2017-ns-faid-2-full-compressed
  nguyenly2017-ns-faid-2-full nguyenly2017-ns-faid-2 nguyenly2017-ns-faid-3-compressed
  nguyenly2017-ns-faid-3-full-compressed nguyenly2017-ns-faid-3-full nguyenly2017-ns-faid-3 raza2021
  nguyenly2016-433 zhang2009-normalized zhang2009-single-min wifi-block-serial nr-block-serial
  100g-full-layers 100g-parallel 100g-row-parallel 100g-unrolled best-codesign
json:
  evaluate le2015-gdbf crossover=0.03: >-
    points points.area_mm2 points.area_mm2_high points.area_mm2_low points.basis points.basis.brams
    points.basis.clock_mhz points.basis.energy_pj_per_bit points.basis.flip_flops points.basis.hue_mbps
    points.basis.info_throughput_gbps points.basis.latency_ns points.basis.latency_p99_ns points.basis.luts
    points.basis.power_mw points.basis.slices points.basis.throughput_gbps points.basis.throughput_per_area
    points.basis.worst_throughput_gbps points.ber points.ber_high points.ber_low points.bit_errors points.brams
    points.brams_high points.brams_low points.clock_mhz points.clock_mhz_high points.clock_mhz_low points.converged
    points.crossover points.crossover_high points.crossover_low points.cycles points.cycles_high points.cycles_low
    points.channel_description points.code_description points.cycles_per_iteration points.interval_cycles
    points.decodes points.design points.ebn0 points.ebn0_high points.ebn0_low points.effective_errors
    points.energy_pj_per_bit points.energy_pj_per_bit_high points.energy_pj_per_bit_low points.fer points.fer_high
    points.fer_low points.fits_device points.flip_flops points.flip_flops_high points.flip_flops_low points.frame_errors
    points.frames points.hue_mbps points.hue_mbps_high points.hue_mbps_low points.info_throughput_gbps
    points.info_throughput_gbps_high points.info_throughput_gbps_low points.iterations points.iterations_high
    points.iterations_low points.latency_ns points.latency_ns_high points.latency_ns_low points.latency_p99_ns
    points.latency_p99_ns_high points.latency_p99_ns_low points.luts points.luts_high points.luts_low points.method
    points.name points.parts points.parts.area_mm2 points.parts.area_mm2_high points.parts.area_mm2_low
    points.parts.basis points.parts.brams points.parts.brams_high points.parts.brams_low points.parts.flip_flops
    points.parts.flip_flops_high points.parts.flip_flops_low points.parts.luts points.parts.luts_high
    points.parts.luts_low points.parts.name points.parts.power_mw points.parts.power_mw_high points.parts.power_mw_low
    points.parts.slices points.parts.slices_high points.parts.slices_low points.power_mw points.power_mw_high
    points.power_mw_low points.scope points.seconds points.seed points.slices points.slices_high points.slices_low
    points.smallest_failures points.stall_cycles points.stopped points.throughput_gbps points.throughput_gbps_high
    points.throughput_gbps_low points.throughput_per_area points.throughput_per_area_high points.throughput_per_area_low
    points.undetected_errors points.warnings points.worst_throughput_gbps points.worst_throughput_gbps_high
    points.worst_throughput_gbps_low schema warnings
    points.throughput_per_mm2 points.throughput_per_mm2_low points.throughput_per_mm2_high
    points.throughput_per_kslice points.throughput_per_kslice_low points.throughput_per_kslice_high
  fer le2015-gdbf crossover=0.03: >-
    points points.ber points.ber_high points.ber_low points.bit_errors points.converged points.crossover
    points.crossover_high points.crossover_low points.decodes points.design points.ebn0 points.ebn0_high points.ebn0_low
    points.effective_errors points.fer points.fer_high points.fer_low points.frame_errors points.frames
    points.iterations points.iterations_high points.iterations_low points.method points.name points.seconds points.seed
    points.smallest_failures points.stopped points.undetected_errors points.warnings schema warnings
  cost le2015-gdbf crossover=0.03: >-
    points points.area_mm2 points.area_mm2_high points.area_mm2_low points.basis points.brams points.brams_high
    points.brams_low points.clock_mhz points.clock_mhz_high points.clock_mhz_low points.design points.fits_device
    points.flip_flops points.flip_flops_high points.flip_flops_low points.luts points.luts_high points.luts_low
    points.name points.parts points.power_mw points.power_mw_high points.power_mw_low points.scope points.slices
    points.slices_high points.slices_low points.warnings schema warnings points.stage points.supply_v points.utilisation
    points.top_clock_mhz points.top_clock_mhz_low points.top_clock_mhz_high
    points.idle_power_mw points.idle_power_mw_low points.idle_power_mw_high
  whatif le2015-gdbf crossover=0.03 max_iterations=5: >-
    base changed differences differences.base differences.changed differences.difference differences.difference_high
    differences.difference_low differences.name differences.ratio_high differences.ratio_low differences.verdict parts
    parts.base parts.changed parts.difference parts.difference_high parts.difference_low parts.name parts.ratio_high
    parts.ratio_low parts.verdict schema warnings
  explore study.yaml: baselines constraints front out schema stopped trials verdicts warnings
  component barrel ports=8 width=2: >-
    area_mm2 area_mm2_high area_mm2_low basis clock_mhz clock_mhz_high clock_mhz_low delay_ns delay_ns_high delay_ns_low
    design energy_pj energy_pj_high energy_pj_low name parts points power_mw power_mw_high power_mw_low primitives
    schema warnings
  calibrate table.csv: >-
    outside outside_summary
    out reproduced rows rows.baseline rows.derived rows.design rows.fitted rows.held_out rows.held_out_code
    rows.held_out_high rows.held_out_low rows.held_out_variant rows.metric rows.published rows.source rows.subject
    rows.technology schema summary summary.baseline_median summary.baseline_worst summary.coefficients summary.covered
    summary.fitted_median summary.fitted_worst summary.held_out_code_median summary.held_out_code_worst
    summary.held_out_median summary.held_out_variant_median summary.held_out_variant_worst summary.held_out_worst
    summary.interval_median summary.metric summary.rank_correlation summary.rows summary.subject summary.technology
    warnings
  threshold dv=3 dc=6 decoder=min-sum q=3 gain=2: >-
    channel_description
    channel count crossover design ebn0 framing gain points points.crossover points.design points.ebn0 points.framing
    points.gain points.rate points.target_ber rate schema target_ber warnings
    floor_ber waterfall_crossover waterfall_ebn0 points.floor_ber points.waterfall_crossover points.waterfall_ebn0
  code tanner-155: >-
    base_rows missing_edges repeated sent_bits shared_blocks shortened
    column_degrees edges full_layers girth k layers m n name punctured rank rate row_degrees row_order schema stalls
    stalls_are_fewest stand_in warnings z
  rtl le2015-gdbf crossover=0.03 --out v --frames 2: failing_frames files frames out schema warnings
  decode le2015-gdbf --in frames.txt: frames iterations row_order satisfied schema warnings words
