// Small blocks that many units share.

// TABLE has a byte for each input.
module ldpc_table #(parameter IN = 3, OUT = 2, parameter [8*2**IN-1:0] TABLE = 0) (input [IN-1:0] in, output [OUT-1:0] out);
    genvar b, x;
    generate
        for (b = 0; b < OUT; b = b + 1) begin : digit
            wire [2**IN-1:0] column;
            for (x = 0; x < 2 ** IN; x = x + 1) assign column[x] = TABLE[8*x+b];
            assign out[b] = column[in];
        end
    endgenerate
endmodule

// Clips to the symmetric range of TO_BITS bits.
module ldpc_saturation #(parameter BITS = 7, TO_BITS = 6) (input [BITS-1:0] in, output [TO_BITS-1:0] out);
    wire negative = in[BITS-1];
    wire over = in[BITS-1:TO_BITS-1] != {BITS - TO_BITS + 1{negative}};
    wire [TO_BITS-2:0] low = over ? {TO_BITS - 1{~negative}} : in[TO_BITS-2:0];
    assign out = {negative, low} | (negative & ~|low);
endmodule

module ldpc_minimum #(parameter BITS = 3) (input [BITS-1:0] a, b, output reg b_is_less, output [BITS-1:0] least);
    integer k;
    always @* begin
        b_is_less = 0;
        for (k = 0; k < BITS; k = k + 1) b_is_less = a[k] & ~b[k] | (a[k] | ~b[k]) & b_is_less;
    end
    assign least = b_is_less ? b : a;
endmodule

// Counts the steps since it was cleared.
module ldpc_counter #(parameter LIMIT = 300, BITS = $clog2(LIMIT + 1)) (
    input clk, clear, step,
    output reg [BITS-1:0] count,
    output at_limit
);
    assign at_limit = count == LIMIT;
    always @(posedge clk) if (clear | step) count <= clear | at_limit ? 0 : count + 1'b1;
endmodule

// A frame is taken in the last cycle of the one before, so no cycle is lost between them.
module ldpc_control #(parameter LAST = 300, BITS = $clog2(LAST + 2)) (
    input clk, reset, start, iteration_ends, stop,
    output reg busy,
    output ready, load, done,
    output reg [BITS-1:0] count
);
    assign done = busy & iteration_ends & (stop | count == LAST);
    assign ready = ~busy | done;
    assign load = start & ready;
    always @(posedge clk) begin
        busy <= ~reset & (load | busy & ~done);
        count <= load ? 0 : count + (busy & iteration_ends);
    end
endmodule
