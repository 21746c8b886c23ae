// The random generators of PGDBF.

// Eight LFSRs, of 10 stages down to 3, give the digits of a number. They run a step ahead of `granted`.
module ldpc_lfsr #(parameter THRESHOLD = 179, parameter [52:0] FIRST = 53'h15_5555_5555_5555, parameter [51:0] FEEDBACK = 0) (
    input clk, reset, step,
    output reg granted
);
    reg [51:0] state;
    wire [51:0] next;
    wire [7:0] number;
    genvar length;
    generate
        for (length = 3; length <= 10; length = length + 1) begin : register
            localparam LOW = length * (length - 1) / 2 - 3;
            assign next[LOW +: length] = {^(state[LOW +: length] & FEEDBACK[LOW +: length]), state[LOW+1 +: length-1]};
            assign number[length-3] = state[LOW];
        end
    endgenerate
    always @(posedge clk) if (reset | step) {granted, state} <= reset ? FIRST : {number < THRESHOLD, next};
endmodule

module ldpc_csts #(parameter LENGTH = 54, READERS = 1296) (
    input clk, reset, step,
    input [LENGTH-1:0] first,
    output [READERS-1:0] granted
);
    reg [LENGTH-1:0] ring;
    always @(posedge clk) if (reset | step) ring <= reset ? first : ring << 1 | ring >> LENGTH - 1;
    assign granted = {(READERS + LENGTH - 1) / LENGTH{ring}};
endmodule

// PLACES has 24 bits for each tap of each reader. The ring is loaded in a frame's first round, when all may flip.
module ldpc_ivrg #(parameter CHECKS = 8, READERS = 16, TAPS = 4, PLACES = 0) (
    input clk, first_round,
    input [CHECKS-1:0] checks,
    input [TAPS-1:0] selected,
    output [READERS-1:0] granted
);
    reg [CHECKS-1:0] ring;
    wire [CHECKS-1:0] now = first_round ? checks : ring;
    always @(posedge clk) ring <= now << 1 | now >> CHECKS - 1;
    genvar j, k;
    generate
        for (j = 0; j < READERS; j = j + 1) begin : reader
            wire [TAPS-1:0] tapped;
            for (k = 0; k < TAPS; k = k + 1) assign tapped[k] = ring[PLACES[24*(j*TAPS+k) +: 24]];
            assign granted[j] = first_round | ~|(tapped & selected);
        end
    endgenerate
endmodule
