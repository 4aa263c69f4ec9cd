/** Whole messages, each with its Portuguese. */
export const EXAMPLES = [
  [
    'a.csv, row 4: "abc" in column "power" is not a number. If it marks a missing value, name it (--missing).',
    'a.csv, linha 4: "abc" na coluna "power" não é um número. Se isso marca um valor ausente, informe-o (--missing).',
  ],
  [
    'b.csv, row 2: "01/02/2024 00:00" could have the day or the month first. Set the date order (--date-order) to day-first or month-first.',
    'b.csv, linha 2: "01/02/2024 00:00" pode ter o dia ou o mês primeiro. Defina a ordem das datas (--date-order) como day-first (dia primeiro) ou month-first (mês primeiro).',
  ],
  [
    'e.csv.gz: this gzip archive is damaged or cut short (unexpected end of file).',
    'e.csv.gz: arquivo gzip com dados corrompidos ou incompletos (fim inesperado do arquivo).',
  ],
  [
    'd.json: this JSON is damaged or cut short (Unexpected token \'x\', "{"a": x}" is not valid JSON).',
    'd.json: JSON com dados corrompidos ou incompletos (Unexpected token \'x\', "{"a": x}" is not valid JSON).',
  ],
  [
    'f.pdf: this is a PDF document. Export the table as CSV or XLSX.',
    'f.pdf: este arquivo é um documento PDF. Exporte a tabela como CSV ou XLSX.',
  ],
  [
    'St. Mary 2024-04-27 v1.5.xlsx, in "week", row 12: "1.5" in column "The horizon" is not a number with a decimal comma.',
    'St. Mary 2024-04-27 v1.5.xlsx, em "week", linha 12: "1.5" na coluna "The horizon" não é um número com vírgula decimal.',
  ],
  ['No backtest of farm.csv: the file is empty.', 'No backtest of farm.csv: o arquivo está vazio.'],
  ['big.csv: the file is larger than the limit of 1.5 GB.', 'big.csv: o arquivo passa do limite de 1,5 GB.'],
  [
    'a.csv: no column of numbers is named "Nothing was measured. It counts as missing.". There are "farm", "a \\"b\\", c", ….',
    'a.csv: nenhuma coluna de números se chama "Nothing was measured. It counts as missing.". Existem "farm", "a \\"b\\", c", ….',
  ],
  [
    'a.csv: most rows are 7 minutes apart, and the step must be one of 1min, 5min, 10min, 15min, 30min, hour, day, week.',
    'a.csv: a maioria das linhas vem a cada 7 minutos, e o passo deve ser um destes: 1min, 5min, 10min, 15min, 30min, hour, day, week.',
  ],
  [
    'a.csv, row 9: "2024-01-01 00:07" falls between the other rows, which are one 10min apart.',
    'a.csv, linha 9: "2024-01-01 00:07" cai entre as outras linhas, que vêm a cada 10 minutos.',
  ],
  [
    'g.csv: The harmonic model needs at least 52 values, and the history has 2.',
    'g.csv: O modelo harmônico precisa de pelo menos 52 valores, e o histórico tem 2.',
  ],
  [
    'No table was found in "Notes": no row has a date and a value. Expected rows such as "2024-04-27 13:00,41.5" or "27/04/2024 13:00;41,5".',
    'Nenhuma tabela foi encontrada em "Notes": nenhuma linha tem uma data e um valor. Esperavam-se linhas como "2024-04-27 13:00,41.5" ou "27/04/2024 13:00;41,5".',
  ],
  [
    'Left out 2 rows of SIN, the total of the subsystems.',
    'Foram ignoradas 2 linhas do SIN, o total dos subsistemas.',
  ],
  ['Left out 1 row that name no farm.', 'Foi ignorada 1 linha sem nome de parque.'],
  ['-999.9 was read as missing in "power".', '-999.9 foi lido como ausente em "power".'],
  [
    'Rows of one time disagree in "a", "b". The mean was taken; see --repeats.',
    'Linhas de um mesmo horário divergem em "a", "b". Usou-se a média; veja --repeats.',
  ],
  [
    'New, with weeks in America/Sao_Paulo: "North, 2".',
    'Novo, com semanas em America/Sao_Paulo: "North, 2".',
  ],
  ['New, with weeks in UTC: "North", "South".', 'Novos, com semanas em UTC: "North", "South".'],
  ['1 stored values change, in "North".', '1 valor gravado muda, em "North".'],
  [
    'The series "power" is in MW, and the new values state no unit. Put it in the header, as in "power (kW)", or state it (--unit).',
    'A série "power" está em MW, e os novos valores não indicam unidade. Coloque-a no cabeçalho, como em "power (kW)", ou informe-a (--unit).',
  ],
  [
    'The series "power" has one value per hour, and the new values one per 10min.',
    'A série "power" tem um valor a cada 1 hora, e os novos valores, um a cada 10 minutos.',
  ],
  [
    'In "power", 2024-04-27T03:07:00.000Z does not start an interval of one hour.',
    'Em "power", 27/04/2024 03:07 UTC não inicia um intervalo de 1 hora.',
  ],
  ['"2024-13-01" is not a date such as 2024-04-27.', '"2024-13-01" não é uma data como 2024-04-27.'],
  [
    'A farm\'s name must be 1 to 200 characters on one line, not "".',
    'O nome de um parque deve ter de 1 a 200 caracteres em uma só linha, não "".',
  ],
  [
    '`first` must be a whole number from 1 to 1000, not 2.5.',
    '`first` deve ser um número inteiro de 1 a 1000, não 2,5.',
  ],
  ['There is already a farm named "week".', 'Já existe parque com o nome "week".'],
  [
    'There is no model version with the id 0193e5a1-7c1e-7000-8000-000000000000.',
    'Não existe versão de modelo com o id 0193e5a1-7c1e-7000-8000-000000000000.',
  ],
  [
    'Bad options for sarima. order: Too small: expected array to have >=3 items; period: Invalid input: expected int, received number; boxCox: expected true, false or a λ from 0 to 2; Unrecognized key: "x".',
    'Opções inválidas para sarima. order: A lista deve ter pelo menos 3 itens; period: Valor inválido: esperava-se um número inteiro, e veio um número; boxCox: esperava-se true, false ou um λ de 0 a 2; Chave desconhecida: "x".',
  ],
  [
    'Bad options for mlp. learningRate: Too big: expected number to be <=0.5; loss: Invalid option: expected one of "squared"|"pinball".',
    'Opções inválidas para mlp. learningRate: Grande demais: deve ser no máximo 0,5; loss: Opção inválida: use uma entre "squared"|"pinball".',
  ],
  [
    'No backtest of sarima: ARIMA(1,1,1) with drift needs at least 14 values, and the history has 9.',
    'Sem teste retroativo de sarima: ARIMA(1,1,1) com deriva precisa de pelo menos 14 valores, e o histórico tem 9.',
  ],
  [
    'At its training, on values up to 2024-04-26: In the reference generation: One value is more than 20% above the capacity, and counts as missing: 141.5 at 2024-03-02T13:00:00Z.',
    'No treinamento, com valores até 26/04/2024: Na geração de referência: Um valor está mais de 20% acima da capacidade e conta como ausente: 141,5 em 02/03/2024 13:00 UTC.',
  ],
  [
    'Among 4320 values, cleaning found 3 out of range, 40 from a stuck sensor, 1 spikes, and filled in 52. What is filled in is learnt from, and never scored.',
    'Entre 4320 valores, a limpeza encontrou 3 fora da faixa, 40 de sensor travado, 1 pico e preencheu 52. O que é preenchido entra no treinamento, mas nunca na avaliação.',
  ],
  ['Among 4320 values, cleaning filled in 8.', 'Entre 4320 valores, a limpeza preencheu 8.'],
  [
    'The sensor kept to one value. It counts as missing.',
    'O sensor ficou travado em um valor. Conta como ausente.',
  ],
  [
    'The latest weather forecast lacks 3 of the 48 steps, so earlier issues stand in.',
    'A previsão do tempo mais recente não cobre 3 de 48 passos, então valem emissões anteriores.',
  ],
  [
    'Some steps have no forecast of "t2m", another farm\'s wind, which is estimated from the farm\'s own wind.',
    'Alguns passos não têm previsão de "t2m", vento de outro parque, que é estimada a partir do vento do próprio parque.',
  ],
  [
    'The weather forecast reaches 86% of the first week. It was not used, since it shows no clear gain: a pinball loss of 3.215 against 3.198 on 26 past weeks.',
    'A previsão do tempo cobre 86% da primeira semana. Ela não foi usada, pois não mostra ganho claro: perda pinball de 3,215 contra 3,198 em 26 semanas passadas.',
  ],
  [
    'SARIMA(1,0,1)(0,1,1)[52] with drift, Box-Cox λ = 0.35',
    'SARIMA(1,0,1)(0,1,1)[52] com deriva, Box-Cox λ = 0,35',
  ],
  [
    'STAR-TREE, 3 regimes by lag1, week, Box-Cox λ = 0.5',
    'STAR-TREE, 3 regimes por lag1, week, Box-Cox λ = 0,5',
  ],
  ['Harmonic, 1 wave pair, Box-Cox λ = 0.5', 'Harmônico, 1 par de ondas, Box-Cox λ = 0,5'],
  [
    '40% quantile forest + 35% boosted trees + 25% pinball networks, on the weather forecast and that of 2 other farms',
    '40% floresta quantílica + 35% árvores com boosting + 25% redes pinball, com a previsão do tempo e a de mais 2 parques',
  ],
  [
    'the quantiles of LSTM of 16 units on 1 lags, through a neural power curve',
    'os quantis de LSTM de 16 unidades com 1 defasagem, por uma curva de potência neural',
  ],
  [
    'L3 with "North" upwind, 1 step away by correlation',
    'L3 com "North" a barlavento, a 1 passo por correlação',
  ],
  ['[p, d, q]. Chosen automatically when left out.', '[p, d, q]. Se omitida, é escolhida automaticamente.'],
  [
    'A user pinned this version. The challenger, auto, did not do clearly better on the same 26 origins: a pinball loss of 4.21 against 4.3 (p = 0.31, where 0.05 is needed).',
    'Um usuário fixou esta versão. O desafiante, auto, não se saiu claramente melhor nas mesmas 26 origens: perda pinball de 4,21 contra 4,3 (p = 0,31, sendo exigido 0,05).',
  ],
  [
    'The values that the champion learnt from have since changed, so it was trained anew.',
    'Os valores com que o campeão aprendeu mudaram desde então, por isso ele foi treinado de novo.',
  ],
  [
    '"rising" (simulated) has a 64% chance of falling by 12.5 MW or more from 41.3 MW, within 60 minutes: by 2024-04-27T14:00:00Z.',
    '"rising" (simulado) tem 64% de chance de cair 12,5 MW ou mais a partir de 41,3 MW, nos próximos 60 minutos: até 27/04/2024 14:00 UTC.',
  ],
  [
    '"Weekly forecast" failed for 5 farms ("A", "B", "C", …). For "A": A weekly forecast needs 8 full weeks of generation, and there are 3 by 2024-04-25.',
    '"Weekly forecast" falhou para 5 parques ("A", "B", "C", …). Para "A": Uma previsão semanal precisa de 8 semanas completas de geração, e há 3 até 25/04/2024.',
  ],
  [
    'No new measurements have come for "North". The generation stops at 2024-04-27T03:00:00Z.',
    'Não chegaram novas medições de "North". A geração só vai até 27/04/2024 03:00 UTC.',
  ],
  [
    'The rule "Evening" of "North" cannot warn of ramps. Training for the chances of a ramp needs steps of an hour or less, not of a day.',
    'A regra "Evening" de "North" não consegue avisar sobre rampas. O treinamento das chances de rampa precisa de passos de uma hora ou menos, não de 1 dia.',
  ],
  [
    'Over the last 12 measured weeks, the errors were 1.8 times as large as in the backtest, for the same forecast range.',
    'Nas últimas 12 semanas medidas, os erros foram 1,8 vezes os do teste retroativo, para a mesma faixa de previsão.',
  ],
  [
    'The sync of open data failed in part. The data set "wind" could not be listed: http://localhost/a.json failed 3 times: the server answered 503.',
    'A sincronização dos dados abertos falhou em parte. Não foi possível listar o conjunto de dados "wind": http://localhost/a.json falhou 3 vezes: o servidor respondeu 503.',
  ],
  [
    'Open-Meteo answered 429: "Daily limit. Try again.". It was tried 3 times.',
    'O Open-Meteo respondeu 429: "Daily limit. Try again.". Foram feitas 3 tentativas.',
  ],
  [
    'It has no published forecast. This sentence is new. It has no daily forecast.',
    'Não tem previsão publicada. This sentence is new. Não tem previsão diária.',
  ],
  [
    'Bad options for mlp. learningRate: Too big: expected number to be <=0.5.',
    'Opções inválidas para mlp. learningRate: Grande demais: deve ser no máximo 0,5.',
  ],
  [
    'Bad options for mlp. lags: Invalid input: expected number, received string.',
    'Opções inválidas para mlp. lags: Valor inválido: esperava-se um número, e veio um texto.',
  ],
];
