// The bit side of a min-sum decoder. Values are in two's complement, and messages are {sign, magnitude}.

module ldpc_vnu #(parameter Q_APP = 6) (input signed [Q_APP-1:0] app, message, output [Q_APP-1:0] value);
    wire signed [Q_APP:0] exact = app - message;
    ldpc_saturation #(Q_APP + 1, Q_APP) clip (exact, value);
endmodule

module ldpc_app_unit #(parameter Q_APP = 6) (input signed [Q_APP-1:0] value, message, output [Q_APP-1:0] app);
    wire signed [Q_APP:0] exact = value + message;
    ldpc_saturation #(Q_APP + 1, Q_APP) clip (exact, app);
endmodule

// Q_APP must be wide enough for the sum.
module ldpc_flooding_vnu #(parameter DV = 3, Q_APP = 6) (
    input [Q_APP-1:0] channel,
    input [DV*Q_APP-1:0] messages,
    output reg [Q_APP-1:0] app,
    output reg [DV*Q_APP-1:0] values
);
    integer k;
    always @* begin
        app = channel;
        for (k = 0; k < DV; k = k + 1) app = app + messages[k*Q_APP +: Q_APP];
        for (k = 0; k < DV; k = k + 1) values[k*Q_APP +: Q_APP] = app - messages[k*Q_APP +: Q_APP];
    end
endmodule

// TABLE gives a magnitude's code. If it is 0, each magnitude is its own.
module ldpc_framer #(parameter Q_APP = 6, Q = 4, WIDTH = 4, TABLE = 0) (input [Q_APP-1:0] value, output [WIDTH-1:0] message);
    wire [Q-1:0] clipped;
    ldpc_saturation #(Q_APP, Q) clip (value, clipped);
    wire [Q-2:0] magnitude = clipped[Q-1] ? -clipped[Q-2:0] : clipped[Q-2:0];
    assign message[WIDTH-1] = value[Q_APP-1];
    generate
        if (TABLE == 0 && WIDTH == Q) assign message[WIDTH-2:0] = magnitude;
        else ldpc_table #(Q - 1, WIDTH - 1, TABLE) frame (magnitude, message[WIDTH-2:0]);
    endgenerate
endmodule

// TABLE gives a code's magnitude. If it is 0, each code is its own.
module ldpc_deframer #(parameter Q = 4, WIDTH = 4, TABLE = 0) (input [WIDTH-1:0] message, output [Q-1:0] value);
    wire [Q-2:0] magnitude;
    generate
        if (TABLE == 0 && WIDTH == Q) assign magnitude = message[WIDTH-2:0];
        else ldpc_table #(WIDTH - 1, Q - 1, TABLE) restore (message[WIDTH-2:0], magnitude);
    endgenerate
    assign value = message[WIDTH-1] ? -{1'b0, magnitude} : {1'b0, magnitude};
endmodule
