"""Prints the seconds and the log-likelihood of one fit of SARIMA(0,1,2)(2,1,0)[52] in statsmodels, at its fastest."""
import sys
import time

import pandas
from statsmodels.tsa.statespace.sarimax import SARIMAX

values = pandas.read_csv(sys.argv[1]).iloc[:, 1].to_numpy()
start = time.perf_counter()
model = SARIMAX(values, order=(0, 1, 2), seasonal_order=(2, 1, 0, 52), simple_differencing=True, concentrate_scale=True)
fit = model.fit(disp=False, cov_type="none", low_memory=True)
print(time.perf_counter() - start, fit.llf)
