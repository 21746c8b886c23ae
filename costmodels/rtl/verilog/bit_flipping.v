// The units of a fully parallel bit-flipping decoder. An energy is one-hot, with TOP + 1 lines, or binary.

module ldpc_bit_registers (
    input clk, load, channel, next_word, next_received,
    output reg word, received
);
    always @(posedge clk) {word, received} <= load ? {channel, channel} : {next_word, next_received};
endmodule

module ldpc_energy_unit #(parameter DV = 3, ONE_HOT = 1, LINES = ONE_HOT ? DV + 2 : $clog2(DV + 2)) (
    input word, received,
    input [DV-1:0] checks,
    output reg [LINES-1:0] energy
);
    wire [DV:0] ones = {word ^ received, checks};
    integer k;
    always @* begin
        energy = ONE_HOT;
        for (k = 0; k <= DV; k = k + 1) energy = ONE_HOT ? (ones[k] ? energy << 1 : energy) : energy + ones[k];
    end
endmodule

// The rounds since the bit last flipped, less one. ROUNDS stands for any more.
module ldpc_momentum #(parameter ROUNDS = 4, BITS = $clog2(ROUNDS + 1)) (
    input clk, load, flipped,
    input [BITS-1:0] last_age,
    output reg [BITS-1:0] age
);
    always @(posedge clk) age <= load ? ROUNDS : flipped ? 0 : last_age >= ROUNDS ? ROUNDS : last_age + 1'b1;
endmodule

// TABLE has a byte for each {age, word ^ received}: the energy with all checks satisfied.
module ldpc_weighted_energy_unit #(
    parameter DV = 3, TOP = 9, ROUNDS = 4, ONE_HOT = 1, TABLE = 0,
    BITS = $clog2(TOP + 1), LINES = ONE_HOT ? TOP + 1 : BITS, AGE = ROUNDS ? $clog2(ROUNDS + 1) : 1
) (
    input word, received,
    input [DV-1:0] checks,
    input [AGE-1:0] age,
    output [LINES-1:0] energy
);
    wire [BITS-1:0] base;
    ldpc_table #(.IN(AGE + 1), .OUT(BITS), .TABLE(TABLE)) weights (.in({age, word ^ received}), .out(base));
    reg [$clog2(DV + 1)-1:0] count;
    integer k;
    always @* begin
        count = 0;
        for (k = 0; k < DV; k = k + 1) count = count + checks[k];
    end
    wire [BITS-1:0] sum = base + {count, 1'b0};
    genvar level;
    generate
        if (!ONE_HOT) assign energy = sum;
        else for (level = 0; level <= TOP; level = level + 1) assign energy[level] = sum == level;
    endgenerate
endmodule

module ldpc_flip_unit #(parameter TOP = 4, ONE_HOT = 1, LINES = ONE_HOT ? TOP + 1 : $clog2(TOP + 1)) (
    input word, granted,
    input [LINES-1:0] energy, maximum,
    output flips, next_word
);
    assign flips = granted & (ONE_HOT ? |(energy & maximum) : energy == maximum);
    assign next_word = word ^ flips;
endmodule

module ldpc_parity_check #(parameter DC = 6) (input [DC-1:0] bits, output unsatisfied);
    assign unsatisfied = ^bits;
endmodule

module ldpc_leading_zero #(parameter INPUTS = 8, TOP = 4) (input [INPUTS*(TOP+1)-1:0] energies, output [TOP:0] maximum);
    wire [TOP+1:0] present;
    assign present[0] = 1'b1;
    assign present[TOP+1] = 1'b0;
    genvar level, k;
    generate
        for (level = 1; level <= TOP; level = level + 1) begin : line
            wire [INPUTS-1:0] units;
            for (k = 0; k < INPUTS; k = k + 1) assign units[k] = energies[k*(TOP+1)+level];
            assign present[level] = |units;
        end
        for (level = 0; level <= TOP; level = level + 1)
            assign maximum[level] = present[level] & ~|present[TOP+1:level+1];
    endgenerate
endmodule

module ldpc_comparator_tree #(parameter INPUTS = 8, TOP = 4, BITS = $clog2(TOP + 1)) (
    input [INPUTS*BITS-1:0] energies,
    output [BITS-1:0] maximum
);
    genvar k;
    generate
        for (k = 1; k < 2 * INPUTS; k = k + 1) begin : node
            wire [BITS-1:0] value;
            if (k >= INPUTS) assign value = energies[(k-INPUTS)*BITS +: BITS];
            else assign value = node[2*k].value < node[2*k+1].value ? node[2*k+1].value : node[2*k].value;
        end
    endgenerate
    assign maximum = node[1].value;
endmodule
