// Networks that bring words to the units that work on them.

// Output i is input (i + amount) mod PORTS.
module ldpc_barrel #(parameter PORTS = 54, WIDTH = 6, STAGES = $clog2(PORTS)) (
    input [STAGES-1:0] amount,
    input [PORTS*WIDTH-1:0] in,
    output reg [PORTS*WIDTH-1:0] out
);
    integer k;
    always @* begin
        out = in;
        for (k = 0; k < STAGES; k = k + 1) if (amount[k]) out = out >> (WIDTH << k) | out << PORTS * WIDTH - (WIDTH << k);
    end
endmodule

module ldpc_mux #(parameter PORTS = 1, WIDTH = 6, CHOICES = 3, BUS = PORTS * WIDTH) (
    input [(CHOICES > 1 ? $clog2(CHOICES) : 1)-1:0] choice,
    input [CHOICES*BUS-1:0] in,
    output [BUS-1:0] out
);
    genvar k;
    generate
        for (k = 0; k < CHOICES; k = k + 1) begin : node
            wire [BUS-1:0] picked = choice == k ? in[k*BUS +: BUS] : {BUS{1'b0}};
            wire [BUS-1:0] so_far;
            if (k == 0) assign so_far = picked;
            else assign so_far = picked | node[k-1].so_far;
        end
    endgenerate
    assign out = node[CHOICES-1].so_far;
endmodule

// PORTS is a power of two. The stages swap ports that are PORTS / 2, ..., 2, 1, 2, ..., PORTS / 2 apart.
module ldpc_benes #(parameter PORTS = 8, WIDTH = 4, CUTS = 0, DEPTH = $clog2(PORTS), STAGES = 2 * DEPTH - 1) (
    input clk, configure,
    input [STAGES*PORTS/2-1:0] settings,
    input [PORTS*WIDTH-1:0] in,
    output [PORTS*WIDTH-1:0] out
);
    reg [STAGES*PORTS/2-1:0] swaps;
    always @(posedge clk) if (configure) swaps <= settings;
    genvar s, i;
    generate
        for (s = 0; s < STAGES; s = s + 1) begin : stage
            localparam APART = 1 << (s < DEPTH ? DEPTH - 1 - s : s - DEPTH + 1);
            wire [PORTS*WIDTH-1:0] from, swapped, to;
            reg [PORTS*WIDTH-1:0] held;
            if (s == 0) assign from = in;
            else assign from = stage[s-1].to;
            for (i = 0; i < PORTS; i = i + 1)
                assign swapped[i*WIDTH +: WIDTH] = swaps[s*PORTS/2 + i/(2*APART)*APART + i%APART]
                    ? from[(i^APART)*WIDTH +: WIDTH] : from[i*WIDTH +: WIDTH];
            always @(posedge clk) held <= swapped;
            assign to = s + 1 < STAGES && (s + 1) * (CUTS + 1) / STAGES > s * (CUTS + 1) / STAGES ? held : swapped;
        end
    endgenerate
    assign out = stage[STAGES-1].to;
endmodule
