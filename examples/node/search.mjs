// Finds a degenerate 16S primer in E. coli. The arguments are nearseq.proto and the daemon's address.
import grpc from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";

const [proto, address = "127.0.0.1:50051"] = process.argv.slice(2);
const definition = loadSync(proto, { longs: Number, enums: String, defaults: true });
const { NearseqService } = grpc.loadPackageDefinition(definition).nearseq.v1;
const client = new NearseqService(address, grpc.credentials.createInsecure(), {
  "grpc.enable_http_proxy": 0,
});

const request = { genome: "ecoli", options: { k: 1 }, queries: [{ sequence: "AGAGTTTGATCMTGGCTCAG" }] };
for await (const { results } of client.search(request)) {
  for (const { hits, summary, cutShortBy } of results) {
    if (summary?.error) throw new Error(summary.error.message);
    if (cutShortBy !== "LIMIT_UNSPECIFIED") throw new Error(`cut short by ${cutShortBy}`);
    for (const { sequenceName, start, end, strand, distance } of hits) {
      console.log([sequenceName, start, end, strand === "STRAND_PLUS" ? "+" : "-", distance].join("\t"));
    }
  }
}
client.close();
