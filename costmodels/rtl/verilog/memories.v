// Storage for messages and frames.

// Reads a word, and writes it at the end of the clock.
module ldpc_registers #(parameter WORDS = 3, WIDTH = 24) (
    input clk,
    input [(WORDS > 1 ? $clog2(WORDS) : 1)-1:0] address,
    input [WIDTH-1:0] in,
    output [WIDTH-1:0] out
);
    reg [WIDTH-1:0] words [0:WORDS-1];
    always @(posedge clk) words[address] <= in;
    assign out = words[address];
endmodule

// Gathers the next frame and sends the last word, IO_WIDTH code bits a clock, lowest first.
module ldpc_io_buffers #(parameter N = 64, WIDTH = 1, IO_WIDTH = 16, BEATS = (N + IO_WIDTH - 1) / IO_WIDTH) (
    input clk, reset, in_valid, done,
    input [IO_WIDTH*WIDTH-1:0] in,
    output [N*WIDTH-1:0] frame,
    input [N-1:0] word,
    output [IO_WIDTH-1:0] out,
    output last_in, last_out
);
    reg [BEATS*IO_WIDTH*WIDTH-1:0] gathered;
    reg [N-1:0] sending;
    wire [$clog2(BEATS + 1)-1:0] beat;
    ldpc_counter #(BEATS - 1, $clog2(BEATS + 1)) beats_in (clk, reset, in_valid, beat, last_in);
    ldpc_counter #(BEATS - 1, $clog2(BEATS + 1)) beats_out (clk, done, 1'b1, , last_out);
    genvar k;
    generate
        for (k = 0; k < BEATS; k = k + 1)
            always @(posedge clk) if (in_valid && beat == k) gathered[k*IO_WIDTH*WIDTH +: IO_WIDTH*WIDTH] <= in;
    endgenerate
    always @(posedge clk) sending <= done ? word : sending >> IO_WIDTH;
    assign frame = gathered[N*WIDTH-1:0];
    assign out = sending[IO_WIDTH-1:0];
endmodule

// Undoes the turns that VNSA's rounds have given to each base column.
module ldpc_de_rotation #(parameter Z = 54, IO_WIDTH = 54, COLUMNS = (IO_WIDTH + Z - 1) / Z) (
    input clk, load,
    input [COLUMNS*Z-1:0] in,
    output [COLUMNS*Z-1:0] out
);
    wire [$clog2(Z)-1:0] turns;
    ldpc_counter #(Z - 1) rounds (clk, load, 1'b1, turns, );
    genvar k;
    generate
        for (k = 0; k < COLUMNS; k = k + 1) ldpc_barrel #(Z, 1) back (turns, in[k*Z +: Z], out[k*Z +: Z]);
    endgenerate
endmodule
