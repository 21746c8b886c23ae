# What release 0.1.0 gave for the files beside this one, and the keys that it filed results under.
fronts:
  mixed:
    trial-000:
    - 0.0732421875
    - 0.0027127515612082246
    trial-017:
    - 0.06103515625
    - 0.00299459339277839
    trial-009:
    - 0.026692708333333332
    - 0.008873489867190054
  target:
    trial-003:
    - 0.01708984375
    - 125.155741511106
    trial-001:
    - 0.017822265625
    - 130.859148178818
designs:
  hard.yaml:
    frames: 8192
    bit_errors: 636
    size: 0.0029975344865020206
    basis:
      registers: extrapolated
      energy units: extrapolated
      flip units: extrapolated
      check units: extrapolated
      leading-zero maximum finder: extrapolated
      CSTS generator: prior
      control: extrapolated
      wiring: extrapolated
  soft.yaml:
    frames: 4096
    bit_errors: 1146
    size: 245.7174686634164
    basis:
      a posteriori memory (ram): extrapolated
      barrel permutations: extrapolated
      saturation and framing: extrapolated
      check node units: extrapolated
      a posteriori units: extrapolated
      message memory (ram): extrapolated
      variable node units: extrapolated
      stop test: extrapolated
      control: extrapolated
streams:
  best-vnsa: e8dc30d8d201ba1d7a3ebab5-100-100000000-0.0
  le2015-gdbf: 3626e599fc50a6817e865818-100-100000000-0.0
  le2015-ivrg: 4e6ea9d6db57ad652e7c8db7-100-100000000-0.0
  le2015-lfsr-20: 1367d6cc8bcfcc5db6b792bd-100-100000000-0.0
  le2015-lfsr-40: 1dae4f2b649aead31c258e94-100-100000000-0.0
  le2015-lfsr-60: e8765df91b7f4bdce10338b8-100-100000000-0.0
  le2015-lfsr-80: ee113656c806fa70a20422ef-100-100000000-0.0
  le2015-lfsr: 95967821c18bfcc0cc581576-100-100000000-0.0
  le2018-csts: b8d3f90c3a3efc15793b58fb-100-100000000-0.0
  le2018-gdbf: 77e33ebcd223ee845e840747-100-100000000-0.0
  le2018-vnsa-im: f32eb4277104cfee2b9752d2-100-100000000-0.0
  le2018-vnsa: 40855237c9446c952354362a-100-100000000-0.0
  momentum-vnsa: 55013f390c1381c77e3cad83-100-100000000-0.0
  nguyenly2017-ms-compressed: 551269ddfbeffd396ce78562-100-10000000-0.0
  nguyenly2017-ms-full-compressed: 551269ddfbeffd396ce78562-100-10000000-0.0
  nguyenly2017-ms-full: 551269ddfbeffd396ce78562-100-10000000-0.0
  nguyenly2017-ms: 551269ddfbeffd396ce78562-100-10000000-0.0
  nguyenly2017-ns-faid-2-compressed: 754e6ca8a08a58cfd4cbe058-100-10000000-0.0
  nguyenly2017-ns-faid-2-full-compressed: 754e6ca8a08a58cfd4cbe058-100-10000000-0.0
  nguyenly2017-ns-faid-2-full: 754e6ca8a08a58cfd4cbe058-100-10000000-0.0
  nguyenly2017-ns-faid-2: 754e6ca8a08a58cfd4cbe058-100-10000000-0.0
  nguyenly2017-ns-faid-3-compressed: 89eec20b955bdebb4d662d1a-100-10000000-0.0
  nguyenly2017-ns-faid-3-full-compressed: 89eec20b955bdebb4d662d1a-100-10000000-0.0
  nguyenly2017-ns-faid-3-full: 89eec20b955bdebb4d662d1a-100-10000000-0.0
  nguyenly2017-ns-faid-3: 89eec20b955bdebb4d662d1a-100-10000000-0.0
  raza2021: e78c0ed1e77b6082523746a0-100-10000000-0.0
  zhang2009-normalized: e27076ff905acadf443f7290-100-10000000-0.0
  zhang2009-single-min: 7d10c62f6ddd7861cb06bf76-100-10000000-0.0
  hard.yaml: 5a6da586a3efdaa8b6c1348a-100-100000000-0.0
  soft.yaml: 4842ca7bd48a3c42e618b3e8-100-10000000-0.0
  code=tanner-155 decoder=pgdbf crossover=0: d49149438f4d0a7e00d7f8e5-100-100000000-0.0
  code=tanner-155 decoder=pgdbf rng=lfsr rng_share=0.5 rng_seed=3 p0=1 ebn0=-1: a3cd7d12b5eb6161bcfac9a0-100-100000000-0.0
  code=tanner-155 decoder=pgdbf rng=ivrg rng_taps=8 crossover=1e-5 early_stop=false: fbe609e1205dd5f7aeac3afd-100-100000000-0.0
  code=tanner-155 decoder=vnsa-pgdbf allocation=even momentum=2 channel_weight=1 ebn0=5: 0d2d5b4496a8984b2069e714-100-100000000-0.0
  code=tanner-155 decoder=sum-product ebn0=2.25: b500201a66c0baa3fb023edd-100-10000000-0.0
  code=tanner-155 decoder=sum-product gain=2 schedule=flooding crossover=0.05: 0043590ef14ac6fd3de55bb8-100-10000000-0.0
  code=tanner-155 decoder=min-sum q=float offset=0.5 scale=0.8 ebn0=2: 376e6c89701d50abb5c2e9e2-100-10000000-0.0
  code=tanner-155 decoder=single-min q=float ebn0=2: 21ec45deffa30bff8a22b5e5-100-10000000-0.0
  code=tanner-155 decoder=single-min q=6 rounding=nearest gain=llr ebn0=2: e050d62675b911252209caf8-100-10000000-0.0
  code=tanner-155 decoder=ns-faid framing=0,1,1,3 crossover=0.04: 229e0edf9b94696b0b6124bb-100-10000000-0.0
  code=tanner-155 decoder=ms-ic-app schedule=flooding ebn0=3: 57d8dc02be4b8a829af5e728-100-10000000-0.0
  code=wifi-648-r12 decoder=min-sum architecture=pipelined ebn0=2: a67ea1710584eac9e3797b84-100-10000000-0.0
  code=nr-bg2 z=8 decoder=min-sum ebn0=1: abf99376bdf5d9fa9f86f008-100-10000000-0.0
studies:
  mixed.yaml: be758e8e5512bcbed517eefd
  target.yaml: 2d2d58275e2bfbb9ea13923a
  framing-functions: efc6c4409609fcdb96ca92ca
  hard-vs-soft: 5eb981dd8d5943e4a68a5fe0
  quantization: d0e0fa390720f1f592ae6fe5
  random-generators: da860ae80d6b0f4f56edde6f
  shift-ldpc: 161148248365b77ff1093e97
  vnsa-allocation: 328801096a644496fee6f4da
  wifi: fef836cdf65311dfe59cd2d8
rare:
  le2018-vnsa: 77bcd2a5b4e122190c302776-100-1104672-0.0
