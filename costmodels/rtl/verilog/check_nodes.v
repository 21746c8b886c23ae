// Check node units of the min-sum family. A message is {sign, magnitude}, and a tree's node k has children 2k and 2k + 1.

module ldpc_signs #(parameter DC = 6, WIDTH = 4) (input [DC*WIDTH-1:0] in, output [DC-1:0] out);
    wire [DC-1:0] signs;
    genvar k;
    generate for (k = 0; k < DC; k = k + 1) assign signs[k] = in[k*WIDTH+WIDTH-1]; endgenerate
    assign out = signs ^ {DC{^signs}};
endmodule

module ldpc_check_trees #(parameter DC = 6, WIDTH = 4) (input [DC*WIDTH-1:0] in, output [DC*WIDTH-1:0] out);
    wire [DC-1:0] signs;
    ldpc_signs #(DC, WIDTH) parity (in, signs);
    genvar k;
    generate
        for (k = 2; k < 2 * DC; k = k + 1) begin : node
            wire [WIDTH-2:0] below, elsewhere;
            if (k >= DC) assign below = in[(k-DC)*WIDTH +: WIDTH-1];
            else ldpc_minimum #(WIDTH - 1) up (node[2*k].below, node[2*k+1].below, , below);
            if (k < 4) assign elsewhere = node[k^1].below;
            else ldpc_minimum #(WIDTH - 1) down (node[k/2].elsewhere, node[k^1].below, , elsewhere);
            if (k >= DC) assign out[(k-DC)*WIDTH +: WIDTH] = {signs[k-DC], elsewhere};
        end
    endgenerate
endmodule

module ldpc_check_two_minima #(parameter DC = 6, WIDTH = 4) (
    input [DC*WIDTH-1:0] in,
    output [DC-1:0] signs,
    output [WIDTH-2:0] least, second,
    output [$clog2(DC)-1:0] index
);
    ldpc_signs #(DC, WIDTH) parity (in, signs);
    genvar k;
    generate
        for (k = 1; k < 2 * DC; k = k + 1) begin : node
            wire [WIDTH-2:0] low, next;
            wire [$clog2(DC)-1:0] place;
            wire right;
            if (k >= DC) begin : leaf
                assign low = in[(k-DC)*WIDTH +: WIDTH-1];
                assign next = {WIDTH - 1{1'b1}};
                assign place = k - DC;
            end else begin : pair
                ldpc_minimum #(WIDTH - 1) first (node[2*k].low, node[2*k+1].low, right, low);
                ldpc_minimum #(WIDTH - 1) other (
                    right ? node[2*k].low : node[2*k+1].low, right ? node[2*k+1].next : node[2*k].next, , next
                );
                assign place = right ? node[2*k+1].place : node[2*k].place;
            end
        end
    endgenerate
    assign {least, second, index} = {node[1].low, node[1].next, node[1].place};
endmodule

module ldpc_check_single_minimum #(parameter DC = 6, WIDTH = 4) (
    input [DC*WIDTH-1:0] in,
    output [DC-1:0] signs,
    output [WIDTH-2:0] least,
    output alone,
    output [$clog2(DC)-1:0] index
);
    ldpc_signs #(DC, WIDTH) parity (in, signs);
    genvar k;
    generate
        for (k = 1; k < 2 * DC; k = k + 1) begin : node
            wire [WIDTH-2:0] low;
            wire [$clog2(DC)-1:0] place;
            wire right, single;
            if (k >= DC) begin : leaf
                assign low = in[(k-DC)*WIDTH +: WIDTH-1];
                assign single = 1'b1;
                assign place = k - DC;
            end else begin : pair
                ldpc_minimum #(WIDTH - 1) first (node[2*k].low, node[2*k+1].low, right, low);
                assign single = node[2*k].low != node[2*k+1].low & (right ? node[2*k+1].single : node[2*k].single);
                assign place = right ? node[2*k+1].place : node[2*k].place;
            end
        end
    endgenerate
    assign {least, alone, index} = {node[1].low, node[1].single, node[1].place};
endmodule

module ldpc_decompressor #(parameter DC = 6, WIDTH = 4) (
    input [DC-1:0] signs,
    input [WIDTH-2:0] to_others, to_holder,
    input [$clog2(DC)-1:0] index,
    output [DC*WIDTH-1:0] out
);
    genvar k;
    generate
        for (k = 0; k < DC; k = k + 1) assign out[k*WIDTH +: WIDTH] = {signs[k], index == k ? to_holder : to_others};
    endgenerate
endmodule

// Takes edge `step` of this iteration and gives that edge's message of the one before. With SINGLE_MIN every edge gets
// the least input, and `holds` says that it alone had it.
module ldpc_check_serial #(parameter DC = 6, WIDTH = 4, SINGLE_MIN = 0) (
    input clk, first, last,
    input [$clog2(DC)-1:0] step,
    input [WIDTH-1:0] in,
    output [WIDTH-1:0] out,
    output holds
);
    reg [WIDTH-2:0] least, second, old_least, old_second;
    reg [$clog2(DC)-1:0] index, old_index;
    reg parity, alone, old_parity, old_alone;
    reg [DC-1:0] signs;
    wire is_less;
    wire [WIDTH-2:0] lower, runner_up;
    ldpc_minimum #(WIDTH - 1) compare (least, in[WIDTH-2:0], is_less, lower);
    ldpc_minimum #(WIDTH - 1) compare_second (second, in[WIDTH-2:0], , runner_up);
    wire [2*WIDTH+$clog2(DC)-1:0] next = first ? {in, {WIDTH{1'b1}}, step} : {
        parity ^ in[WIDTH-1], lower, is_less ? least : runner_up, is_less | alone & least != in[WIDTH-2:0],
        is_less ? step : index
    };
    always @(posedge clk) begin
        {parity, least, second, alone, index} <= next;
        if (last) {old_parity, old_least, old_second, old_alone, old_index} <= next;
        signs <= {in[WIDTH-1], signs[DC-1:1]};
    end
    assign holds = SINGLE_MIN ? old_alone & step == old_index : 1'b0;
    assign out = {old_parity ^ signs[0], !SINGLE_MIN && step == old_index ? old_second : old_least};
endmodule
