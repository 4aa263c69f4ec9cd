"""Trains one network with PyTorch on one thread. Prints the seconds of the epochs, and the validation loss."""
import json
import sys
import time

import numpy
import torch
from torch import nn

folder, name, seed = sys.argv[1], sys.argv[2], int(sys.argv[3])
job = json.load(open(f"{folder}/{name}.json"))
torch.set_num_threads(1)
torch.manual_seed(seed)
lags, units, learnt = job["lags"], job["units"], job["learnt"]
inputs = torch.from_numpy(numpy.fromfile(f"{folder}/inputs", "<f4")).reshape(-1, lags)
targets = torch.from_numpy(numpy.fromfile(f"{folder}/targets", "<f4")).reshape(-1, 1)


class LastState(nn.Module):
    def __init__(self, kind):
        super().__init__()
        self.layer = kind(1, units, batch_first=True)

    def forward(self, windows):
        return self.layer(windows)[0][:, -1]


if name == "mlp":
    body, width = [nn.Linear(lags, units), nn.ReLU()], units
elif name == "cnn":
    body, width = [nn.Conv1d(1, units, 3), nn.ReLU(), nn.MaxPool1d(2), nn.Flatten()], units * ((lags - 2) // 2)
    inputs = inputs.unsqueeze(1)
else:
    body, width = [LastState({"gru": nn.GRU, "lstm": nn.LSTM}[name])], units
    inputs = inputs.unsqueeze(2)
network = nn.Sequential(*body, nn.Linear(width, 1))
adam = torch.optim.Adam(network.parameters(), job["learningRate"])

best = float("inf")
start = time.perf_counter()
for _ in range(job["epochs"]):
    for rows in torch.randperm(learnt).split(job["batchSize"]):
        adam.zero_grad(set_to_none=True)
        nn.functional.mse_loss(network(inputs[rows]), targets[rows]).backward()
        adam.step()
    with torch.no_grad():
        best = min(best, nn.functional.mse_loss(network(inputs[learnt:]), targets[learnt:]).item())
print(time.perf_counter() - start, best)
